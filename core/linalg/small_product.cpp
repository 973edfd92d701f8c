#include "rarefied/linalg/small_product.h"

#include <hwy/aligned_allocator.h>

#include <algorithm>
#include <array>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "rarefied/linalg/small_product.cpp"
#include <hwy/foreach_target.h>

#include "rarefied/linalg/unroll-inl.h"

HWY_BEFORE_NAMESPACE();
namespace rarefied::linalg::HWY_NAMESPACE {
namespace {

namespace hn = hwy::HWY_NAMESPACE;

/// The tile of the product that stays in registers: vectors down, and columns across.
constexpr int tileVectors = HWY_TARGET <= HWY_AVX3 ? 5 : 3, tileColumns = 4;

template <class Real>
struct Operands {
  const Real *a, *b;
  Real* c;
  int rows, stride, depth, width;
};

/// Subtracts the first `count` lanes from the values at `c`, and touches no memory past them.
template <class Real, class Vector>
HWY_INLINE void subtractFirst(int count, Vector lanes, Real* c) {
  const hn::ScalableTag<Real> tag;
#if HWY_TARGET <= HWY_AVX3 && !HWY_MEM_OPS_MIGHT_FAULT
  const auto first = hn::FirstN(tag, count);
  hn::BlendedStore(hn::MaskedLoad(first, tag, c) - lanes, first, tag, c);
#else
  std::array<Real, hn::MaxLanes(tag)> values{};
  hn::StoreU(lanes, tag, values.data());
  for (int lane = 0; lane < count; ++lane) c[lane] -= values[lane];
#endif
}

template <class Real, int vectors, int columns>
HWY_INLINE void subtractTile(const Operands<Real>& o, int top, std::ptrdiff_t left) {
  const hn::ScalableTag<Real> tag;
  constexpr auto lanes = static_cast<int>(hn::MaxLanes(tag));
  std::array<std::array<hn::Vec<decltype(tag)>, vectors>, columns> sums;
  RAREFIED_UNROLL
  for (int k = 0; k < columns * vectors; ++k) sums[k / vectors][k % vectors] = hn::Zero(tag);
  for (std::ptrdiff_t k = 0; k < o.depth; ++k) {
    std::array<hn::Vec<decltype(tag)>, vectors> a;
    RAREFIED_UNROLL
    for (int i = 0; i < vectors; ++i) a[i] = hn::LoadU(tag, o.a + k * o.stride + top + i * lanes);
    RAREFIED_UNROLL
    for (int j = 0; j < columns; ++j) {
      const auto b = hn::Set(tag, o.b[(left + j) * o.depth + k]);
      RAREFIED_UNROLL
      for (int i = 0; i < vectors; ++i) sums[j][i] = hn::MulAdd(a[i], b, sums[j][i]);
    }
  }
  RAREFIED_UNROLL
  for (int j = 0; j < columns; ++j) {
    RAREFIED_UNROLL
    for (int i = 0; i < vectors; ++i) {
      const int row = top + i * lanes;
      Real* c = o.c + (left + j) * o.rows + row;
      if (i + 1 < vectors || row + lanes <= o.rows) {
        hn::StoreU(hn::LoadU(tag, c) - sums[j][i], tag, c);
      } else {
        subtractFirst(o.rows - row, sums[j][i], c);
      }
    }
  }
}

/// Takes the rows from `top` on, in bands of `vectors` while that many are left.
template <class Real, int vectors>
void subtractBands(const Operands<Real> o, int top) {
  constexpr auto lanes = static_cast<int>(hn::MaxLanes(hn::ScalableTag<Real>()));
  for (; top + (vectors - 1) * lanes < o.rows; top += vectors * lanes) {
    int left = 0;
    for (; left + tileColumns <= o.width; left += tileColumns) {
      subtractTile<Real, vectors, tileColumns>(o, top, left);
    }
    for (; left < o.width; ++left) subtractTile<Real, vectors, 1>(o, top, left);
  }
  if constexpr (vectors > 1) subtractBands<Real, vectors - 1>(o, top);
}

}  // namespace

void subtractSingle(const float* a, const float* b, float* c, int rows, int stride, int depth,
                    int width) {
  subtractBands<float, tileVectors>({a, b, c, rows, stride, depth, width}, 0);
}

void subtractDouble(const double* a, const double* b, double* c, int rows, int stride, int depth,
                    int width) {
  subtractBands<double, tileVectors>({a, b, c, rows, stride, depth, width}, 0);
}

}  // namespace rarefied::linalg::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace rarefied::linalg {

HWY_EXPORT(subtractSingle);
HWY_EXPORT(subtractDouble);

template <class Real>
SmallMatrix<Real>::SmallMatrix(int rows, int columns) : rows_(rows), columns_(columns) {
  constexpr int lanes = HWY_ALIGNMENT / sizeof(Real);
  stride_ = (rows + lanes - 1) / lanes * lanes;
  auto memory = hwy::AllocateAligned<Real>(std::size_t{1} * stride_ * columns);
  if (!memory) throw std::bad_alloc();
  std::fill_n(memory.get(), stride_ * columns, 0);
  entries_ = std::shared_ptr<Real>(memory.release(), memory.get_deleter());
}

template <class Real>
void SmallMatrix<Real>::subtractProduct(const Real* b, int width, Real* c) const {
  if constexpr (std::is_same_v<Real, float>) {
    HWY_DYNAMIC_DISPATCH(subtractSingle)(entries_.get(), b, c, rows_, stride_, columns_, width);
  } else {
    HWY_DYNAMIC_DISPATCH(subtractDouble)(entries_.get(), b, c, rows_, stride_, columns_, width);
  }
}

template class SmallMatrix<float>;
template class SmallMatrix<double>;

}  // namespace rarefied::linalg
#endif

#include "rarefied/geometry/regions/polygon_set.h"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <algorithm>
#include <array>
#include <string>
#include <string_view>
#include <utility>

#include "rarefied/error.h"

namespace rarefied::regions {
namespace {

using Handle = PolygonSet::Handle;

/// The last error that GEOS reported on this thread.
thread_local std::array<char, 256> lastError{};

/// The context that a call to GEOS takes, and reports its errors through. Threads cannot share one,
/// and geometries do not depend on it, so each call makes its own. One that each thread kept would
/// need a destructor at the thread's end, which GCC for Windows runs after freeing the object.
class GeosContext {
public:
  GeosContext() : handle_(GEOS_init_r()) {
    const auto keep = [](const char* text, void* /*unused*/) {
      lastError[std::string_view(text).copy(lastError.data(), lastError.size() - 1)] = '\0';
    };
    GEOSContext_setErrorMessageHandler_r(handle_, keep, nullptr);
  }
  GeosContext(const GeosContext&) = delete;
  GeosContext& operator=(const GeosContext&) = delete;
  ~GeosContext() { GEOS_finish_r(handle_); }

  operator GEOSContextHandle_t() const { return handle_; }

private:
  GEOSContextHandle_t handle_;
};

GeosContext geos() { return {}; }

template <class Result>
Result* checked(Result* result) {
  if (result == nullptr) {
    throw InputError("The shapes could not be merged (" + std::string(lastError.data()) +
                     "). Merge them in the drawing, or leave out a layer.");
  }
  return result;
}

Handle own(GEOSGeometry* geometry) { return Handle(checked(geometry)); }

GEOSCoordSequence* sequenceOf(const std::vector<Point>& points) {
  // An array of complex numbers is laid out as pairs of doubles.
  const auto* pairs = reinterpret_cast<const double*>(points.data());
  return checked(GEOSCoordSeq_copyFromBuffer_r(geos(), pairs, points.size(), 0, 0));
}

std::vector<Point> closed(VertexRing ring) {
  ring.push_back(ring.front());
  return ring;
}

Handle toRing(const VertexRing& ring) {
  return own(GEOSGeom_createLinearRing_r(geos(), sequenceOf(closed(ring))));
}

std::vector<GEOSGeometry*> released(std::vector<Handle> parts) {
  std::vector<GEOSGeometry*> pointers;
  pointers.reserve(parts.size());
  for (Handle& part : parts) pointers.push_back(part.release());
  return pointers;
}

Handle toPolygon(const VertexRing& shell, const std::vector<VertexRing>& holes = {}) {
  std::vector<Handle> rings;
  rings.reserve(holes.size());
  for (const VertexRing& hole : holes) rings.push_back(toRing(hole));
  Handle outer = toRing(shell);
  std::vector<GEOSGeometry*> inner = released(std::move(rings));
  return own(GEOSGeom_createPolygon_r(geos(), outer.release(), inner.data(), inner.size()));
}

Handle collect(int type, std::vector<Handle> parts) {
  std::vector<GEOSGeometry*> pointers = released(std::move(parts));
  return own(GEOSGeom_createCollection_r(geos(), type, pointers.data(), pointers.size()));
}

VertexRing fromRing(const GEOSGeometry* geometry, bool counterClockwise) {
  const GEOSCoordSequence* sequence = checked(GEOSGeom_getCoordSeq_r(geos(), checked(geometry)));
  unsigned size = 0;
  GEOSCoordSeq_getSize_r(geos(), sequence, &size);
  VertexRing ring(size);
  GEOSCoordSeq_copyToBuffer_r(geos(), sequence, reinterpret_cast<double*>(ring.data()), 0, 0);
  ring.erase(std::unique(ring.begin(), ring.end()), ring.end());
  ring.pop_back();
  char turnsLeft = 0;
  GEOSCoordSeq_isCCW_r(geos(), sequence, &turnsLeft);
  if ((turnsLeft != 0) != counterClockwise) std::reverse(ring.begin(), ring.end());
  return ring;
}

/// Lines and points, which an intersection of touching shapes gives, are left out.
void addPolygons(const GEOSGeometry* geometry, std::vector<Polygon>& polygons) {
  const int type = GEOSGeomTypeId_r(geos(), geometry);
  if (type == GEOS_MULTIPOLYGON || type == GEOS_GEOMETRYCOLLECTION) {
    const int count = GEOSGetNumGeometries_r(geos(), geometry);
    for (int k = 0; k < count; ++k) addPolygons(GEOSGetGeometryN_r(geos(), geometry, k), polygons);
  } else if (type == GEOS_POLYGON && GEOSisEmpty_r(geos(), geometry) == 0) {
    Polygon& polygon = polygons.emplace_back();
    polygon.shell = fromRing(GEOSGetExteriorRing_r(geos(), geometry), true);
    const int count = GEOSGetNumInteriorRings_r(geos(), geometry);
    for (int k = 0; k < count; ++k) {
      polygon.holes.push_back(fromRing(GEOSGetInteriorRingN_r(geos(), geometry, k), false));
    }
  }
}

std::vector<Polygon> polygonsOf(const Handle& geometry) {
  std::vector<Polygon> polygons;
  addPolygons(geometry.get(), polygons);
  return polygons;
}

/// GEOS refuses to overlay a collection of mixed kinds.
Handle areaOnly(Handle geometry) {
  const int type = GEOSGeomTypeId_r(geos(), geometry.get());
  if (type == GEOS_POLYGON || type == GEOS_MULTIPOLYGON) return geometry;
  std::vector<Handle> parts;
  for (const Polygon& p : polygonsOf(geometry)) parts.push_back(toPolygon(p.shell, p.holes));
  return collect(GEOS_MULTIPOLYGON, std::move(parts));
}

}  // namespace

int windingNumber(const SegmentTree& sides, Point p) {
  int winding = 0;
  sides.overlapping({p, {Box().low.real(), p.imag()}}, [&](int i) {
    const auto& [from, to] = sides[i];
    const bool rising = to.imag() > p.imag();
    if ((from.imag() > p.imag()) != rising && (cross(to - from, p - from) > 0) == rising) {
      winding += rising ? 1 : -1;
    }
  });
  return winding;
}

void PolygonSet::Destroy::operator()(GEOSGeom_t* geometry) const {
  GEOSGeom_destroy_r(geos(), geometry);
}

std::vector<Polygon> facesOf(const std::vector<std::vector<Point>>& chains) {
  std::vector<Handle> lines;
  for (const std::vector<Point>& chain : chains) {
    if (chain.size() > 1)
      lines.push_back(own(GEOSGeom_createLineString_r(geos(), sequenceOf(chain))));
  }
  // The union of lines has a vertex wherever two of them cross.
  const Handle all = collect(GEOS_MULTILINESTRING, std::move(lines));
  const Handle noded = own(GEOSUnaryUnion_r(geos(), all.get()));
  const GEOSGeometry* input = noded.get();
  return polygonsOf(own(GEOSPolygonize_r(geos(), &input, 1)));
}

bool holds(const Polygon& polygon, Point p) {
  const auto round = [&](const VertexRing& ring) {
    return boxOf(ring).holds({p, p}) && SegmentTree::ofPolygon(ring).surrounds(p);
  };
  return round(polygon.shell) && std::none_of(polygon.holes.begin(), polygon.holes.end(), round);
}

Point interiorPoint(const Polygon& polygon) {
  const Handle point =
      own(GEOSPointOnSurface_r(geos(), toPolygon(polygon.shell, polygon.holes).get()));
  double x = polygon.shell[0].real();
  double y = polygon.shell[0].imag();
  GEOSGeomGetX_r(geos(), point.get(), &x);
  GEOSGeomGetY_r(geos(), point.get(), &y);
  return {x, y};
}

PolygonSet PolygonSet::filled(const std::vector<VertexRing>& rings, FillRule rule) {
  if (rings.size() == 1 && rings[0].size() > 2) {
    Handle simple = toPolygon(rings[0]);
    if (GEOSisValid_r(geos(), simple.get()) == 1) return PolygonSet(std::move(simple));
  }
  std::vector<std::vector<Point>> chains;
  std::vector<Segment> sides;
  for (const VertexRing& ring : rings) {
    if (ring.size() < 3) continue;
    chains.push_back(closed(ring));
    for (int i = 0; i < sizeOf(ring); ++i) sides.push_back(sideOf(ring, i));
  }
  const SegmentTree tree(std::move(sides));
  std::vector<PolygonSet> covered;
  for (const Polygon& face : facesOf(chains)) {
    const int winding = windingNumber(tree, interiorPoint(face));
    if ((rule == FillRule::NonZero ? winding : winding % 2) != 0) covered.push_back(of(face));
  }
  return unionOf(std::move(covered));
}

PolygonSet PolygonSet::of(const Polygon& polygon) {
  return PolygonSet(toPolygon(polygon.shell, polygon.holes));
}

PolygonSet PolygonSet::ofApart(std::vector<PolygonSet> sets) {
  std::vector<Handle> parts;
  for (PolygonSet& set : sets) {
    if (GEOSGeomTypeId_r(geos(), set.geometry_.get()) == GEOS_POLYGON) {
      parts.push_back(std::move(set.geometry_));
      continue;
    }
    for (const Polygon& p : set.polygons()) parts.push_back(toPolygon(p.shell, p.holes));
  }
  return PolygonSet(collect(GEOS_MULTIPOLYGON, std::move(parts)));
}

PolygonSet PolygonSet::unionOf(std::vector<PolygonSet> sets) {
  if (sets.size() == 1) return std::move(sets[0]);
  std::vector<Handle> parts;
  parts.reserve(sets.size());
  for (PolygonSet& set : sets) parts.push_back(std::move(set.geometry_));
  const Handle all = collect(GEOS_GEOMETRYCOLLECTION, std::move(parts));
  return PolygonSet(areaOnly(own(GEOSUnaryUnion_r(geos(), all.get()))));
}

PolygonSet PolygonSet::plus(const PolygonSet& other) const {
  return PolygonSet(areaOnly(own(GEOSUnion_r(geos(), geometry_.get(), other.geometry_.get()))));
}

PolygonSet PolygonSet::intersection(const PolygonSet& other) const {
  return PolygonSet(
      areaOnly(own(GEOSIntersection_r(geos(), geometry_.get(), other.geometry_.get()))));
}

PolygonSet PolygonSet::minus(const PolygonSet& other) const {
  return PolygonSet(
      areaOnly(own(GEOSDifference_r(geos(), geometry_.get(), other.geometry_.get()))));
}

std::vector<Polygon> PolygonSet::polygons() const { return polygonsOf(geometry_); }

double PolygonSet::area() const {
  double area = 0;
  GEOSArea_r(geos(), geometry_.get(), &area);
  return area;
}

}  // namespace rarefied::regions

// Points and vectors in the plane, as complex numbers x + iy.
#pragma once

#include <complex>

namespace rarefied {

using Complex = std::complex<double>;
using Point = std::complex<double>;

inline constexpr double pi = 3.14159265358979323846;

inline double dot(Point a, Point b) { return a.real() * b.real() + a.imag() * b.imag(); }
inline double cross(Point a, Point b) { return a.real() * b.imag() - a.imag() * b.real(); }

}  // namespace rarefied

// Small devices, and their loads from a second program that solves the Shakhov equation by the
// same method.
#pragma once

#include <string>

#include "core/solver/shapes.h"
#include "rarefied/solver/solution.h"
#include "rarefied/units/gases.h"

namespace rarefied::testing {

inline Wall rectangle(double left, double right, double bottom, double top) {
  return polygon({{left, bottom}, {right, bottom}, {right, top}, {left, top}});
}

/// Its pieces are the left, top, right and bottom sides.
inline Wall room(double left, double right, double bottom, double top) {
  return polygon({{left, bottom}, {left, top}, {right, top}, {right, bottom}}, true);
}

/// At 300 K.
inline Gas kineticGas(Species species, double knudsen) {
  const GasState state = gasState(species, 1, 300);
  return {knudsen,
          0,
          0,
          state.prandtl,
          Equations::Kinetic,
          state.internalHeat,
          state.translationalShare,
          state.collisionNumber};
}

struct Reference {
  std::string device, drive;
  double knudsen, omega;
  std::string quantity;
  Complex value;
  double within;
};

inline Problem problemOf(const Reference& row) {
  Problem problem{{}, Gas::kinetic(row.knudsen)};
  problem.angularFrequency = row.omega;
  if (row.device == "cylinder") problem.walls = {circle(), circularEnclosure(10)};
  if (row.device == "semicircle") problem.walls = {halfDisc(), circularEnclosure(10)};
  if (row.device == "beam") problem.walls = {rectangle(-2.5, 2.5, 1, 2), room(-7.5, 7.5, 0, 7)};
  if (row.device == "vane") problem.walls = {rectangle(-0.5, 0.5, -6, 6), circularEnclosure(15)};
  if (row.device == "pump") problem.walls = {rectangle(-5, 5, -2.5, 0), box(8, 3.5)};
  problem.wallData = [drive = row.drive](const WallPoint& place, Point at) {
    if (drive == "gradient") return WallState{BoundaryType::Wall, 0, at.real()};
    if (place.wall != 0) return WallState{};
    if (drive == "heated") return WallState{BoundaryType::Wall, 0, 1};
    if (drive == "one_face_warm") return WallState{BoundaryType::Wall, 0, at.real() + 0.5};
    return WallState{BoundaryType::Wall, drive == "squeezed" ? Point(0, -1) : Point(-1, 0)};
  };
  return problem;
}

inline double pick(const Loads& loads, const std::string& quantity) {
  if (quantity == "heat") return loads.heatRate;
  return quantity == "fx" ? loads.force.real() : loads.force.imag();
}

inline Complex valueOf(const Solution& flow, const std::string& quantity) {
  if (quantity == "flow")
    return flow.at({0, -2.5}).streamFunction - flow.at({0, -3.5}).streamFunction;
  return {pick(flow.loads[0], quantity),
          flow.imaginaryLoads.empty() ? 0 : pick(flow.imaginaryLoads[0], quantity)};
}

/// At degree 4, with 128 directions and 8 speeds.
inline const std::vector<Reference> references{
    {"cylinder", "heated", 0.01, 0, "heat", {0.10099, 0}, 3e-05},
    {"cylinder", "heated", 0.05, 0, "heat", {0.47861, 0}, 0.0001},
    {"cylinder", "heated", 0.1, 0, "heat", {0.89463, 0}, 0.0003},
    {"cylinder", "heated", 0.3, 0, "heat", {2.0735, 0}, 0.0006},
    {"cylinder", "heated", 1, 0, "heat", {3.6289, 0}, 0.001},
    {"cylinder", "heated", 10, 0, "heat", {4.8464, 0}, 0.001},
    {"cylinder", "heated", 0.01, 0.05, "heat", {0.3996, 0.28289}, 0.0001},
    {"cylinder", "heated", 0.1, 0.1, "heat", {1.9168, 0.84898}, 0.0006},
    {"cylinder", "heated", 1, 1, "heat", {4.8887, 0.23493}, 0.001},
    {"cylinder", "moved", 0.01, 0, "fx", {0.093966, 0}, 0.0002},
    {"cylinder", "moved", 0.05, 0, "fx", {0.44933, 0}, 0.0004},
    {"cylinder", "moved", 0.1, 0, "fx", {0.85261, 0}, 0.0006},
    {"cylinder", "moved", 0.3, 0, "fx", {2.1086, 0}, 0.0006},
    {"cylinder", "moved", 1, 0, "fx", {4.1358, 0}, 0.001},
    {"cylinder", "moved", 10, 0, "fx", {6.1533, 0}, 0.002},
    {"cylinder", "moved", 0.01, 0.05, "fx", {0.26639, 0.35465}, 0.001},
    {"cylinder", "moved", 0.1, 0.1, "fx", {1.4413, 0.95524}, 0.002},
    {"cylinder", "moved", 1, 1, "fx", {5.454, 0.68238}, 0.002},
    {"semicircle", "heated", 0.01, 0, "heat", {0.090472, 0}, 3e-05},
    {"semicircle", "heated", 0.05, 0, "heat", {0.42476, 0}, 0.0001},
    {"semicircle", "heated", 0.1, 0, "heat", {0.78631, 0}, 0.0002},
    {"semicircle", "heated", 0.3, 0, "heat", {1.7759, 0}, 0.0005},
    {"semicircle", "heated", 1, 0, "heat", {3.0173, 0}, 0.0009},
    {"semicircle", "heated", 10, 0, "heat", {3.9677, 0}, 0.001},
    {"semicircle", "moved", 0.01, 0, "fx", {0.07289, 0}, 0.0001},
    {"semicircle", "moved", 0.05, 0, "fx", {0.34654, 0}, 0.0003},
    {"semicircle", "moved", 0.1, 0, "fx", {0.65115, 0}, 0.0003},
    {"semicircle", "moved", 0.3, 0, "fx", {1.5372, 0}, 0.0005},
    {"semicircle", "moved", 1, 0, "fx", {2.7662, 0}, 0.0008},
    {"semicircle", "moved", 10, 0, "fx", {3.802, 0}, 0.001},
    {"beam", "heated", 0.01, 0, "heat", {0.32523, 0}, 0.0001},
    {"beam", "heated", 0.05, 0, "heat", {1.3904, 0}, 0.0004},
    {"beam", "heated", 0.05, 0, "fy", {0.0018362, 0}, 3e-05},
    {"beam", "heated", 0.1, 0, "heat", {2.3673, 0}, 0.0007},
    {"beam", "heated", 0.1, 0, "fy", {0.0069116, 0}, 6e-05},
    {"beam", "heated", 0.3, 0, "heat", {4.5608, 0}, 0.001},
    {"beam", "heated", 0.3, 0, "fy", {0.026954, 0}, 8e-05},
    {"beam", "heated", 1, 0, "heat", {7.0291, 0}, 0.002},
    {"beam", "heated", 1, 0, "fy", {0.018317, 0}, 0.0005},
    {"beam", "heated", 10, 0, "heat", {9.1975, 0}, 0.003},
    {"beam", "heated", 10, 0, "fy", {-0.01332, 0}, 0.0005},
    {"beam", "heated", 0.01, 0.01, "heat", {0.39319, 0.17314}, 0.0001},
    {"beam", "heated", 0.1, 0.01, "heat", {2.3837, 0.19434}, 0.0007},
    {"beam", "heated", 0.1, 0.1, "heat", {3.062, 1.2449}, 0.001},
    {"beam", "heated", 1, 0.1, "heat", {7.2674, 0.69485}, 0.002},
    {"beam", "heated", 1, 1, "heat", {8.8908, 0.73819}, 0.003},
    {"beam", "slid", 0.01, 0, "fx", {0.23134, 0}, 0.0002},
    {"beam", "slid", 0.05, 0, "fx", {1.067, 0}, 0.0003},
    {"beam", "slid", 0.1, 0, "fx", {1.9439, 0}, 0.0006},
    {"beam", "slid", 0.3, 0, "fx", {4.2547, 0}, 0.001},
    {"beam", "slid", 1, 0, "fx", {7.0954, 0}, 0.002},
    {"beam", "slid", 10, 0, "fx", {9.4031, 0}, 0.003},
    {"beam", "slid", 0.01, 0.01, "fx", {0.26597, 0.15385}, 0.0002},
    {"beam", "slid", 0.1, 0.01, "fx", {1.9513, 0.12659}, 0.0006},
    {"beam", "slid", 0.1, 0.1, "fx", {2.6426, 1.0129}, 0.0008},
    {"beam", "slid", 1, 0.1, "fx", {6.3579, -1.2352}, 0.002},
    {"beam", "slid", 1, 1, "fx", {6.1193, 0.57715}, 0.002},
    {"beam", "squeezed", 0.01, 0, "fy", {2.567, 0}, 0.007},
    {"beam", "squeezed", 0.05, 0, "fy", {10.257, 0}, 0.006},
    {"beam", "squeezed", 0.1, 0, "fy", {16.466, 0}, 0.005},
    {"beam", "squeezed", 0.3, 0, "fy", {28.482, 0}, 0.009},
    {"beam", "squeezed", 1, 0, "fy", {41.094, 0}, 0.02},
    {"beam", "squeezed", 10, 0, "fy", {54.527, 0}, 0.1},
    {"beam", "squeezed", 0.01, 0.01, "fy", {2.6054, 0.53899}, 0.008},
    {"beam", "squeezed", 0.1, 0.01, "fy", {16.477, 0.11831}, 0.005},
    {"beam", "squeezed", 0.1, 0.1, "fy", {17.476, 0.78539}, 0.005},
    {"beam", "squeezed", 1, 0.1, "fy", {34.252, -13.113}, 0.02},
    {"beam", "squeezed", 1, 1, "fy", {12.652, -4.4964}, 0.004},
    {"vane", "one_face_warm", 0.05, 0, "fx", {-0.012105, 0}, 4e-05},
    {"vane", "one_face_warm", 0.1, 0, "fx", {-0.044086, 0}, 0.0001},
    {"vane", "one_face_warm", 0.3, 0, "fx", {-0.26588, 0}, 0.0003},
    {"vane", "one_face_warm", 0.55, 0, "fx", {-0.59632, 0}, 0.0004},
    {"vane", "one_face_warm", 1, 0, "fx", {-1.1234, 0}, 0.0004},
    {"vane", "one_face_warm", 10, 0, "fx", {-2.8898, 0}, 0.0009},
    {"pump", "gradient", 0.01, 0, "flow", {0.0096003, 0}, 8e-05},
    {"pump", "gradient", 0.05, 0, "flow", {0.041781, 0}, 5e-05},
    {"pump", "gradient", 0.1, 0, "flow", {0.069536, 0}, 2e-05},
    {"pump", "gradient", 0.3, 0, "flow", {0.10969, 0}, 7e-05},
    {"pump", "gradient", 1, 0, "flow", {0.094138, 0}, 0.0003},
    {"pump", "gradient", 10, 0, "flow", {0.01624, 0}, 0.0002},
};

}  // namespace rarefied::testing

// Solves every reference of the kinetic model, of which the tests take only some.
//
//   kinetic_references_benchmark devices TOLERANCE | channel TOLERANCE | published
//
// It prints a line for each, and then the largest relative differences as JSON.
#include <cstdio>
#include <map>

#include "benchmarks/json.h"
#include "core/kinetic/channels.h"

namespace rarefied::testing {
namespace {

using Worst = std::map<std::string, double>;

void note(Worst& worst, const std::string& name, double difference) {
  worst[name] = std::max(worst[name], difference);
}

Worst devices(double tolerance) {
  Worst worst;
  for (const Reference& row : references) {
    const Solution flow = solve(problemOf(row), {tolerance});
    const double difference = std::abs(valueOf(flow, row.quantity) / row.value - 1.0);
    const std::string name = row.device + " " + row.drive + ", " + row.quantity;
    std::fprintf(stderr, "%s, Kn %g, omega %g: %.1e, and the reference is within %.1e%s\n",
                 name.c_str(), row.knudsen, row.omega, difference, row.within / std::abs(row.value),
                 flow.converged ? "" : "; not converged");
    note(worst, name, difference);
    worst["not converged"] += flow.converged ? 0 : 1;
  }
  return worst;
}

Worst channel(double tolerance) {
  const std::array names{"", "Poiseuille flow", "thermal creep", "Couette stress", "heat flux"};
  Worst worst;
  for (const ChannelRow& row : channelRows) {
    const ChannelRow found = channelAt(row[0], tolerance);
    for (std::size_t k = 1; k < row.size(); ++k) {
      std::fprintf(stderr, "delta %g, %s: %+.1e\n", row[0], names[k], found[k] / row[k] - 1);
      note(worst, names[k], std::abs(found[k] / row[k] - 1));
    }
  }
  return worst;
}

/// At the default tolerance.
Worst published() {
  Worst worst;
  for (const auto& [length, factor] : clausingSlots) {
    const double found = transmissionOfSlot(length, 1e-2);
    std::fprintf(stderr, "slot of length %g: %g against %g\n", length, found, factor);
    note(worst, "free-molecular slot", std::abs(found / factor - 1));
  }
  for (const double knudsen : {0.05, 0.1, 0.3, 1.0, 3.0, 10.0}) {
    const double ratio = squeezedBeamOverFit(knudsen, 1e-2);
    std::fprintf(stderr, "beam at Kn %g: %g of the fit\n", knudsen, ratio);
    note(worst, "squeezed beam", std::abs(ratio - 1));
  }
  for (const RectangleRow& row : rectangleRows) {
    const Complex found = hydrodynamicFunction(row.aspect, row.beta);
    std::fprintf(stderr, "aspect %g, beta %g: %g, %g\n", row.aspect, row.beta, found.real(),
                 found.imag());
    note(worst, "rectangle, added mass", std::abs(found.real() / row.value.real() - 1));
    note(worst, "rectangle, damping", std::abs(found.imag() / row.value.imag() - 1));
  }
  return worst;
}

}  // namespace
}  // namespace rarefied::testing

int main(int count, char** words) {
  using namespace rarefied::testing;
  const std::string set = count > 1 ? words[1] : "devices";
  const double tolerance = count > 2 ? std::stod(words[2]) : 1e-2;
  const Worst worst = set == "devices"   ? devices(tolerance)
                      : set == "channel" ? channel(tolerance)
                                         : published();
  printAsJson(worst);
}

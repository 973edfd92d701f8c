// Air is pushed through a microchannel past a heated wire, with the installed core and no ParaView.
// Properties and arrays have the names of the manual's reference page.
#include <rarefied/error.h>
#include <rarefied/geometry/shapes.h>
#include <rarefied/study/study.h>

#include <cstdio>

int main() try {
  using namespace rarefied;

  // 1. The outline is a channel with a wire in it. For a file, use inputOf(readDrawing(path)).
  const std::vector<InputPart> input{{toOutline({shapes::rectangle(10, 3), shapes::circle(0.5)})}};

  // 2. The gas lies inside the outer loop, and the outline is in micrometres.
  PropertyValues properties{{"Domain", "Enclosed"},
                            {"Units", "SI"},
                            {"MetersPerUnit", 1e-6},
                            {"Gas", "Air"},
                            {"GridResolution", {101, 31}}};

  // 3. A condition is: where, type, temperature, velocity, spin, inflow, pressure, accommodation.
  properties["Conditions"] = {"left",   "pressure", "",   "", "", "", "100", "",  //
                              "right",  "pressure", "",   "", "", "", "0",   "",  //
                              "body 0", "",         "10", "", "", "", "",    ""};

  // 4. Solve. A warning, such as a missed tolerance, is a note and not an exception.
  Study study;
  const StudyOutput output = study.run(input, properties);
  for (const std::string& note : output.notes) std::printf("warning: %s\n", note.c_str());

  // 5. Each result is an array with a unit.
  const NamedArray& flow = output.openings["MassFlow"];
  for (std::size_t row = 0; row < flow.rows(); ++row) {
    std::printf("%s: %.4g %s\n", output.openings["Name"].texts[row].c_str(), flow.numbers[row],
                flow.unit.c_str());
  }
  std::printf("wire: %.4g W/m\n", output.totals.number("HeatRate"));

  // 6. The flow is known at any point, not only on the grid.
  std::printf("beside the wire: %.4g m/s\n", study.sample({{0, 1, 0}}).arrays.number("Speed"));

  // 7. The study keeps its geometry and grid when it solves again, here with kinetic theory.
  properties["Model"] = "Kinetic";
  std::printf("kinetic: %.4g W/m\n", study.run(input, properties).totals.number("HeatRate"));
} catch (const rarefied::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}

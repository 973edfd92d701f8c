// Solves slow rarefied gas flow round, or inside, the closed loops of its input. It hands its
// input and properties to a rarefied::Study, and gives that study's output on its ports.
#pragma once

#include <vtkStructuredGridAlgorithm.h>

#include <memory>
#include <string>
#include <vector>

#include "vtkRarefiedFlowFiltersModule.h"

class vtkDoubleArray;
#ifndef __VTK_WRAP__
namespace rarefied {
class Study;
struct NamedArrays;
}  // namespace rarefied
#endif

class VTKRAREFIEDFLOWFILTERS_EXPORT vtkRarefiedFlow : public vtkStructuredGridAlgorithm {
public:
  static vtkRarefiedFlow* New();
  vtkTypeMacro(vtkRarefiedFlow, vtkStructuredGridAlgorithm);

  vtkRarefiedFlow(const vtkRarefiedFlow&) = delete;
  void operator=(const vtkRarefiedFlow&) = delete;

  enum Ports { FLOW, WALLS, LOADS, SOURCES, OPENINGS, NUMBER_OF_PORTS };

  /// Sets a property by its name in core/study/properties.h. A choice is set by its number.
  void SetNumbers(const char* name, double a);
  void SetNumbers(const char* name, double a, double b);
  void SetNumbers(const char* name, double a, double b, double c);
  void SetNumbers(const char* name, double a, double b, double c, double d, double e, double f);
  void AddConditionEntry(const char* entry);
  void ClearConditions();

  /// The last run's totals, warnings or error, as lines of "name: value".
  const char* GetSummary();
  /// The same for the run at a time, which a view may show after the filter has moved on. It is the
  /// last run's if there was none at that time.
  const char* GetSummaryAt(double time);
  /// For each port, the time of the data that it last handed on. Empty if there are no time steps.
  vtkDoubleArray* GetPortTimes();
  /// The two ends that suit the flow for a property such as PressureRange, or zeros if none are
  /// known. They come from the last run that had no Sweep.
  double* GetSuitedRange(const char* name) VTK_SIZEHINT(2);
  /// Solves the present input and properties with no Sweep, for their suited ranges, unless that is
  /// what the last such run did. The input must be up to date, and every rank must call it.
  void UpdateSuitedRanges();
  /// How many geometries, solves, factorisations and grids this filter has made.
  vtkGetVector4Macro(WorkCounts, int);
  /// The coordinates of the places that the last run's error names, one after another.
  vtkDoubleArray* GetFailurePoints();
#ifndef __VTK_WRAP__
  /// The study that the ports were last filled from. Null if that run failed.
  rarefied::Study* GetStudy();
  /// Runs again for a time, unless the last run was for it.
  void ReturnToTime(double time);
  /// Whether the filter's time steps are those of its own Sweep.
  bool HasSweep() const;
  /// The totals of each step of the Sweep, up to the first that fails. The ports stay as they are.
  /// With a piece for each MPI rank, all must call it, and the first gets the totals.
  std::vector<rarefied::NamedArrays> SolveSweep(int piece, int pieces);
#endif

protected:
  vtkRarefiedFlow();
  ~vtkRarefiedFlow() override;

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int FillOutputPortInformation(int port, vtkInformation* info) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputs,
                         vtkInformationVector* outputs) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputs,
                          vtkInformationVector* outputs) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputs,
                  vtkInformationVector* outputs) override;

private:
  void SetNumberList(const char* name, std::vector<double> numbers);
  /// Gives each warning once while it holds, so that a slider or an animation does not repeat it.
  void Warn(const std::vector<std::string>& warnings);
  /// Sets the failure points, and returns the summary's line for the error. The error is that of a
  /// run or of a step of the sweep, and is empty if there was none.
  std::string ShowError(const std::string& error, bool print);
  const char* WithSweepError(const std::string& summary);
  void EndWork();

  struct vtkInternals;
  std::unique_ptr<vtkInternals> Internals;
  std::string Summary;
  int WorkCounts[4] = {0, 0, 0, 0};
  double SuitedRange[2] = {0, 0};
};

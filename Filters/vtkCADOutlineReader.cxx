#include "vtkCADOutlineReader.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkStringArray.h>
#include <vtkUnsignedCharArray.h>

#include <filesystem>
#include <map>
#include <optional>
#include <tuple>

#include "rarefied/io/drawing.h"
#include "rarefied/support/checks.h"

using namespace rarefied;

namespace {

using FileVersion = std::tuple<std::string, std::filesystem::file_time_type, std::uintmax_t>;

FileVersion versionOf(const std::string& path) {
  std::error_code ignored;  // reading the file reports it
  return {path, std::filesystem::last_write_time(path, ignored),
          std::filesystem::file_size(path, ignored)};
}

void addPolylines(const std::vector<Polyline>& polylines, vtkPolyData* output) {
  vtkNew<vtkPoints> points;
  points->SetDataTypeToDouble();
  vtkNew<vtkCellArray> lines;
  vtkNew<vtkUnsignedCharArray> kinds;
  kinds->SetName("PointKind");
  vtkNew<vtkIntArray> layers;
  layers->SetName("Layer");
  vtkNew<vtkUnsignedCharArray> filled;
  filled->SetName("Filled");
  for (const Polyline& polyline : polylines) {
    const bool closed = polyline.points.front() == polyline.points.back();
    const vtkIdType first = points->GetNumberOfPoints();
    lines->InsertNextCell(static_cast<int>(polyline.points.size()));
    for (std::size_t i = 0; i + (closed ? 1 : 0) < polyline.points.size(); ++i) {
      const Point p = polyline.points[i];
      lines->InsertCellPoint(points->InsertNextPoint(p.real(), p.imag(), 0));
      const PointKind kind = polyline.kinds.empty() ? PointKind::Unknown : polyline.kinds[i];
      kinds->InsertNextValue(static_cast<unsigned char>(kind));
    }
    if (closed) lines->InsertCellPoint(first);
    layers->InsertNextValue(polyline.layer);
    filled->InsertNextValue(polyline.filled ? 1 : 0);
  }
  output->SetPoints(points);
  output->SetLines(lines);
  output->GetPointData()->AddArray(kinds);
  output->GetCellData()->AddArray(layers);
  output->GetCellData()->AddArray(filled);
}

void addFieldData(const Drawing& drawing, vtkFieldData* fields) {
  vtkNew<vtkStringArray> names;
  names->SetName("LayerNames");
  for (const Layer& layer : drawing.layers) names->InsertNextValue(layer.name);
  fields->AddArray(names);
  if (drawing.metersPerUnit > 0) {
    vtkNew<vtkDoubleArray> unit;
    unit->SetName("MetersPerUnit");
    unit->InsertNextValue(drawing.metersPerUnit);
    fields->AddArray(unit);
  }
}

}  // namespace

struct vtkCADOutlineReader::Internals {
  std::optional<FileVersion> version;
  ReadOptions options;
  Drawing drawing;
  std::string failure;
  std::map<std::string, bool> choices;

  /// Reads the file unless it is the one in hand, so that a change of layers parses nothing.
  void Load(const std::string& path, const std::string& topCell, int lineWidths) {
    const FileVersion current = versionOf(path);
    const ReadOptions wanted{topCell, static_cast<rarefied::LineWidths>(lineWidths)};
    if (this->version == current && this->options == wanted && this->failure.empty()) return;
    this->options = wanted;
    this->version = current;
    this->drawing = {};
    this->failure.clear();
    try {
      if (path.empty()) throw InputError("FileName is not set.");
      support::requireWithin("LineWidths", lineWidths, 0, 2);
      this->drawing = readDrawing(path, {}, wanted);
    } catch (const std::exception& error) {
      this->failure = error.what();
    }
  }

  std::vector<bool> ChosenLayers() const {
    std::vector<bool> chosen;
    for (const Layer& layer : this->drawing.layers) {
      const auto choice = this->choices.find(layer.name);
      chosen.push_back(choice != this->choices.end() ? choice->second : !layer.hidden);
    }
    return chosen;
  }
};

vtkStandardNewMacro(vtkCADOutlineReader);

vtkCADOutlineReader::vtkCADOutlineReader() : State(std::make_unique<Internals>()) {
  this->SetNumberOfInputPorts(0);
}

vtkCADOutlineReader::~vtkCADOutlineReader() = default;

int vtkCADOutlineReader::CanReadFile(const char* fileName) {
  return fileName != nullptr && looksLikeDrawing(fileName) ? 1 : 0;
}

int vtkCADOutlineReader::GetNumberOfLayerArrays() {
  return static_cast<int>(this->State->drawing.layers.size());
}

const char* vtkCADOutlineReader::GetLayerArrayName(int index) {
  if (index < 0 || index >= this->GetNumberOfLayerArrays()) return nullptr;
  return this->State->drawing.layers[index].name.c_str();
}

int vtkCADOutlineReader::GetLayerArrayStatus(const char* name) {
  for (const Layer& layer : this->State->drawing.layers) {
    if (name != nullptr && layer.name == name) return layer.hidden ? 0 : 1;
  }
  return 0;
}

void vtkCADOutlineReader::ChooseLayer(const char* name, int read) {
  if (name == nullptr) return;
  this->State->choices[name] = read != 0;
  this->Modified();
}

void vtkCADOutlineReader::ClearLayerChoices() {
  this->State->choices.clear();
  this->Modified();
}

int vtkCADOutlineReader::RequestInformation(vtkInformation* /*request*/,
                                            vtkInformationVector** /*inputs*/,
                                            vtkInformationVector* /*outputs*/) {
  this->State->Load(this->FileName, this->TopCell, this->LineWidths);
  return 1;
}

int vtkCADOutlineReader::RequestData(vtkInformation* /*request*/, vtkInformationVector** /*inputs*/,
                                     vtkInformationVector* outputs) {
  vtkPolyData* output = vtkPolyData::GetData(outputs);
  const Drawing& drawing = this->State->drawing;
  try {
    if (!this->State->failure.empty()) throw InputError(this->State->failure);
    addPolylines(drawing.select(this->State->ChosenLayers()), output);
    addFieldData(drawing, output->GetFieldData());
  } catch (const std::exception& error) {
    output->Initialize();
    vtkErrorMacro(<< "Cannot read \"" << this->FileName << "\". " << error.what());
    return 1;
  }
  std::string notes;
  for (const std::string& note : drawing.notes) notes += " " + note;
  if (!notes.empty()) vtkWarningMacro(<< "In \"" << this->FileName << "\":" << notes);
  return 1;
}

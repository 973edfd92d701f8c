// The shapes of an SVG file, from their paths and paint to what a viewer shows of them.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "rarefied/io/areas/wide_line.h"
#include "rarefied/io/areas/window.h"
#include "rarefied/io/sketch.h"
#include "rarefied/io/svg/paint.h"

namespace rarefied::io {

/// In the order in which they stand in for a drawing that shows nothing better.
enum class Showing : std::uint8_t { Ink, White, Unpainted, Background, Hidden };

/// One shape element, or one copy of it.
struct Figure {
  std::vector<Path> paths;  ///< in its own coordinates
  Affine map;
  std::string layer;
  bool layerHidden = false;
  Showing showing = Showing::Ink;
  bool filled = false;  ///< so that it is seen as closed even if it is not
  FillRule rule = FillRule::EvenOdd;
  std::optional<Shade> ink{};  ///< of its fill, unless that is white or none
  bool translucent = false;    ///< whether that fill is
  bool outlined = false;       ///< whether it has a stroke of ink
  bool coversPage = false;     ///< it is a rectangle of ink with no outline, over the whole page
  Pen pen;                     ///< of no width unless the stroke could stand for an area
  std::vector<std::shared_ptr<const Window>> windows;
  Loops lines;  ///< on the page, once it is traced
};

/// Holds the points that are sampled and overlaid to the limit, since one shape may be cut often.
class Workbench {
public:
  explicit Workbench(Sketch& sketch) : sketch_(sketch) {}

  void count(double points);
  Polyline sample(const Path& path, const Affine& map);
  /// The area that the shown figures fill together.
  Loops unite(std::vector<Figure> figures);
  /// Closes, widens, clips and erases the figures, and adds them to the sketch.
  void finish(std::vector<Figure> figures, bool darkPage);

private:
  Area areaOf(const Figure& figure);
  Loops clipped(const Figure& figure, const Window& window);
  void clip(Figure& figure);
  void trace(std::vector<Figure>& figures);
  void widen(Figure& figure, const std::vector<bool>& wide);
  void erase(std::vector<Figure>& figures);
  int layerOf(const Figure& figure, Showing best);

  Sketch& sketch_;
  double points_ = 0;
};

}  // namespace rarefied::io

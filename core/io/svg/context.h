// What an SVG element inherits: its place on the page, its layer and its paint.
#pragma once

#include <optional>
#include <string>

#include "rarefied/io/areas/wide_line.h"
#include "rarefied/io/svg/paint.h"
#include "rarefied/io/svg/shapes.h"

namespace rarefied::io {

struct Brush {
  Paint paint = Paint::Default;
  bool clear = false;        ///< its opacity is 0
  bool translucent = false;  ///< its opacity is below 1
  Shade shade = Shade::Black;
};

struct SvgContext {
  Affine map;
  Viewport viewport;
  std::string layer = "outline";
  bool layerHidden = false;
  bool displayed = true, visible = true;
  Brush fill, stroke;
  Paint colour = Paint::Ink;
  FillRule fillRule = FillRule::NonZero, clipRule = FillRule::NonZero;
  Pen pen;
  std::optional<double> strokeWidth;
  bool squareEnds = false, dashed = false, hasMarkers = false;

  bool isShown() const { return displayed && visible; }
  /// None, White or Ink; or Default for a fill that is not stated.
  Paint shownBy(const Brush& brush) const;
  /// Of no width if the stroke is not seen, is dashed, or has a width that nobody chose.
  Pen strokePen(LineWidths choice) const;

  // Each throws InputError with a cause that lacks only the line.

  void inheritPaint(const Style& style, const SvgDocument& document);
  void inheritTransform(const Style& style);
  /// For a nested `svg` or a `symbol`. `use` is the element that calls for it, if one does.
  /// Returns the map from the unit square to the new viewport.
  Affine enterViewport(const pugi::xml_node& node, const pugi::xml_node& use);
};

struct Page {
  SvgContext context;
  Box3 box;
  double metersPerUnit = 0;
  bool dark = false;  ///< white shows on it
};

/// A page sized in mm gives mm, with y upward. One with no physical size keeps the numbers of its
/// viewBox.
Page pageOf(const SvgDocument& document);

}  // namespace rarefied::io

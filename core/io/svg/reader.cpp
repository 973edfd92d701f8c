// Draws an SVG document's shapes, with y turned upward, in the unit of its width.
#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include "rarefied/error.h"
#include "rarefied/io/formats.h"
#include "rarefied/io/svg/context.h"
#include "rarefied/io/svg/css.h"
#include "rarefied/io/svg/figures.h"
#include "rarefied/io/svg/unsupported.h"
#include "rarefied/io/text.h"

namespace rarefied::io {
namespace {

/// More named groups than this are the parts of a drawing, and not its layers.
constexpr int mostNamedGroups = 100;

bool coversPage(const Figure& figure, const Box3& page) {
  if (figure.paths.size() != 1 || figure.paths[0].leastPoints() > 6) return false;
  const std::vector<Vec3> points = figure.paths[0].sample(figure.map, 6).points;
  const double slack = 1e-3 * page.size();
  const auto onOrOutside = [&](Vec3 p) {
    return (p.x < page.low.x + slack || p.x > page.high.x - slack) &&
           (p.y < page.low.y + slack || p.y > page.high.y - slack);
  };
  return slack > 0 && points.size() >= 5 && std::all_of(points.begin(), points.end(), onOrOutside);
}

class SvgPainter {
public:
  SvgPainter(const SvgDocument& document, Sketch& sketch)
      : document_(document), sketch_(sketch), bench_(sketch) {}

  void draw() {
    guarded(document_.root(), [&] { page_ = pageOf(document_); });
    sketch_.setUnit(page_.metersPerUnit);
    visit(document_.root(), page_.context, {});
    noteSkippedStyles(document_, sketch_);
    findDarkPage();
    bench_.finish(std::move(figures_), page_.dark);
  }

private:
  /// Adds the element's line to an error.
  template <class Work>
  void guarded(const pugi::xml_node& node, const Work& work) const {
    try {
      work();
    } catch (const InputError& error) {
      document_.fail(node, error.what());
    }
  }

  /// Inkscape's layers; else the first few named groups at the top, as other programs write layers.
  void enterLayer(const pugi::xml_node& node, SvgContext& context) {
    const bool marked = std::string_view(node.attribute("inkscape:groupmode").value()) == "layer";
    if (localName(node) != "g" || (!marked && node.parent() != document_.root())) return;
    for (const char* attribute : {"inkscape:label", "data-name", "id"}) {
      const std::string name =
          decodeName(std::string_view(node.attribute(attribute).value()).substr(0, 200));
      if (name.empty()) continue;
      if (!marked && ++namedGroups_ > mostNamedGroups) return;
      context.layer = name;
      context.layerHidden = !context.isShown();
      return;
    }
  }

  /// Returns the frame of the element's viewport, if it has one of its own.
  std::optional<Affine> enter(const pugi::xml_node& node, const pugi::xml_node& use,
                              const Style& style, SvgContext& context) {
    context.inheritPaint(style, document_);
    if (use.empty()) enterLayer(node, context);
    context.inheritTransform(style);
    const std::string_view name = localName(node);
    const bool hasViewport = (name == "svg" && node != document_.root()) || name == "symbol";
    if (name != "use" && !hasViewport) return std::nullopt;
    const Viewport& viewport = context.viewport;
    context.map = context.map *
                  translation({lengthOf(node, "x", viewport.x), lengthOf(node, "y", viewport.y)});
    return hasViewport ? std::optional(context.enterViewport(node, use)) : std::nullopt;
  }

  /// `use` is the element that calls for this one, if one does.
  void visit(const pugi::xml_node& node, SvgContext context, const pugi::xml_node& use) {
    const std::string_view name = localName(node);
    if (node.type() != pugi::node_element || (name == "symbol" && use.empty())) return;
    if (name != "use" && name != "image" && !SvgDocument::isGroup(node) && !isShape(node)) return;
    checkLimit(depth_++, sketch_.limits().depth, "levels of nested elements");
    const std::size_t first = figures_.size();
    const Style style = document_.styles().of(node);
    std::optional<Affine> frame;
    guarded(node, [&] {
      frame = enter(node, use, style, context);
      if (isShape(node)) addShape(node, style, context);
    });
    if (context.isShown()) noteUnsupported(node, style, context, sketch_);
    if (name == "use") visitTarget(node, context);
    if (SvgDocument::isGroup(node)) visitChildren(node, context);
    if (frame) checkOverflow(style, *frame, first);
    if (context.displayed && figures_.size() > first) clip(style, context, first);
    --depth_;
  }

  void visitTarget(const pugi::xml_node& use, const SvgContext& context) {
    const pugi::xml_node target = document_.targetOf(use);
    if (!target.empty()) return visit(target, context, use);
    sketch_.note("The reference " + excerpt(SvgDocument::referenceOf(use)) +
                 " is not in this file and was left out.");
  }

  void visitChildren(const pugi::xml_node& node, const SvgContext& context) {
    for (const pugi::xml_node& child : node.children()) {
      const std::size_t before = figures_.size();
      visit(child, context, {});
      if (localName(node) == "switch" && figures_.size() > before) break;
    }
  }

  void addShape(const pugi::xml_node& node, const Style& style, const SvgContext& context) {
    Figure figure;
    figure.paths = shapeOf(node, context.viewport);
    const auto isEmpty = [](const Path& path) { return path.empty(); };
    figure.paths.erase(std::remove_if(figure.paths.begin(), figure.paths.end(), isEmpty),
                       figure.paths.end());
    if (figure.paths.empty()) return;
    for (const Path& path : figure.paths) points_ += path.leastPoints();
    checkLimit(points_, sketch_.limits().points, "points");
    figure.map = context.map;
    figure.layer = context.layer;
    figure.layerHidden = context.layerHidden;
    if (clipping_) {
      figure.filled = true;
      figure.rule = context.clipRule;
    } else {
      paint(figure, node, context);
      if (style.keyword("vector-effect") != "non-scaling-stroke")
        figure.pen = context.strokePen(sketch_.options().lineWidths);
    }
    if (!context.isShown()) figure.showing = Showing::Hidden;
    figures_.push_back(std::move(figure));
  }

  void paint(Figure& figure, const pugi::xml_node& node, const SvgContext& context) {
    const Paint stroke = context.shownBy(context.stroke);
    Paint fill = context.shownBy(context.fill);
    // With a stroke and no word on fill, the author was drawing a line.
    if (fill == Paint::Default) fill = stroke == Paint::None ? Paint::Ink : Paint::None;
    figure.filled = fill != Paint::None;
    if (figure.filled) figure.rule = context.fillRule;
    const Paint darkest = std::max(fill, stroke);
    figure.showing = darkest == Paint::Ink     ? Showing::Ink
                     : darkest == Paint::White ? Showing::White
                                               : Showing::Unpainted;
    if (fill == Paint::Ink) figure.ink = context.fill.shade;
    figure.translucent = context.fill.translucent;
    figure.outlined = stroke == Paint::Ink;
    if (figure.outlined || !context.isShown() || !coversPage(figure, page_.box)) return;
    if (fill == Paint::Ink && std::string_view(node.attribute("width").value()) != "100%") {
      figure.coversPage = true;
      return;
    }
    figure.showing = Showing::Background;
    page_.dark = page_.dark || fill == Paint::Ink;
  }

  /// Layout programs draw translucent shapes on a dark rectangle over the whole page, which is then
  /// the paper. Under other bright shapes a dark grey one most likely is too. Any other such
  /// rectangle is a plate or a channel that the page was fitted to.
  void findDarkPage() {
    const auto isInk = [](const Figure& figure) { return figure.showing == Showing::Ink; };
    const auto paper = std::find_if(figures_.begin(), figures_.end(), isInk);
    if (paper == figures_.end() || !paper->coversPage || paper->ink == Shade::Other) return;
    bool bright = false;
    bool layout = false;
    for (auto figure = paper + 1; figure != figures_.end(); ++figure) {
      if (!isInk(*figure)) continue;
      bright = bright || figure->outlined || figure->ink == Shade::Other;
      layout = layout || (figure->ink == Shade::Other && figure->translucent);
    }
    if (!layout && !(bright && paper->ink == Shade::NearlyBlack)) return;
    paper->showing = Showing::Background;
    page_.dark = true;
    if (layout) return;
    sketch_.note(
        "The dark rectangle over the whole page was taken for the paper. If it is a body, "
        "choose \"(background)\" in Layers.");
  }

  /// The box round the figures from `first` on, in the coordinates that `frame` maps to the page.
  Box3 boxWithin(const Affine& frame, std::size_t first) {
    Box3 box;
    const std::optional<Affine> inverse = inverseInPlane(frame);
    for (std::size_t i = first; inverse && i < figures_.size(); ++i) {
      if (figures_[i].showing == Showing::Hidden) continue;
      for (const Path& path : figures_[i].paths) {
        const Polyline line = bench_.sample(path, *inverse * figures_[i].map);
        for (const Point p : line.points) box.add(inSpace(p));
      }
    }
    return box;
  }

  /// Authors seldom mean the cut that a viewer makes at the edge of a symbol.
  void checkOverflow(const Style& style, const Affine& frame, std::size_t first) {
    const std::string overflow = style.keyword("overflow");
    if (overflow == "visible" || overflow == "auto") return;
    const Box3 box = boxWithin(frame, first);
    if (std::min(box.low.x, box.low.y) > -1e-3 && std::max(box.high.x, box.high.y) < 1 + 1e-3)
      return;
    sketch_.note("Shapes that reach past their symbol or nested svg were read whole.");
  }

  /// Gives the figures from `first` on the element's clipping path, and those that clip that one.
  void clip(const Style& style, const SvgContext& context, std::size_t first) {
    std::string address(style.value("clip-path"));
    for (double depth = 0; !address.empty() && lowerCase(address) != "none"; ++depth) {
      const pugi::xml_node node = document_.elementAt(unquoted(argumentOf(address, "url")));
      if (!isUsableClip(node)) return noteIgnoredClip(address, sketch_);
      if (depth > static_cast<double>(sketch_.limits().depth)) failInCycle(node);
      const Style own = document_.styles().of(node);
      SvgContext space = context;
      guarded(node, [&] { space.inheritTransform(own); });
      if (std::string_view(node.attribute("clipPathUnits").value()) == "objectBoundingBox") {
        const Box3 box = boxWithin(context.map, first);
        if (box.size() == 0) return;
        space.map = space.map * translation(box.low) * scaling(box.extent());
      }
      Loops outline;
      for (const Polyline& loop : outlineOfClip(node, own, context.viewport)) {
        bench_.count(sizeOf(loop.points));
        outline.push_back(flat(placed(loop, space.map)));
        for (const Point p : outline.back().points) checkCoordinates(inSpace(p));
      }
      const auto window = std::make_shared<const Window>(std::move(outline));
      bench_.count(static_cast<double>(figures_.size() - first));
      for (std::size_t i = first; i < figures_.size(); ++i) figures_[i].windows.push_back(window);
      address = own.value("clip-path");
    }
  }

  [[noreturn]] void failInCycle(const pugi::xml_node& clip) const {
    document_.fail(clip, "\"clip-path\" leads back to this element, in a cycle");
  }

  /// The union of the shapes in a clipPath element, in its own coordinates.
  const Loops& outlineOfClip(const pugi::xml_node& node, const Style& style, Viewport viewport) {
    const auto [entry, isNew] = clips_.try_emplace(node);
    std::optional<Loops>& outline = entry->second;
    if (outline) return *outline;
    if (!isNew) failInCycle(node);
    SvgContext context;
    context.viewport = viewport;
    context.inheritPaint(style, document_);
    context.displayed = true;
    std::vector<Figure> shapes = std::exchange(figures_, {});
    const bool wasClipping = std::exchange(clipping_, true);
    visitChildren(node, context);
    clipping_ = wasClipping;
    std::swap(shapes, figures_);
    return outline.emplace(bench_.unite(std::move(shapes)));
  }

  const SvgDocument& document_;
  Sketch& sketch_;
  Workbench bench_;
  Page page_;
  std::vector<Figure> figures_;
  std::map<pugi::xml_node, std::optional<Loops>> clips_;  ///< empty while being outlined
  bool clipping_ = false;  ///< the figures are those of a clipPath, where paint has no part
  double points_ = 0, depth_ = 0;
  int namedGroups_ = 0;
};

}  // namespace

void readSvg(std::string_view text, Sketch& sketch) {
  const SvgDocument document(text, sketch.limits());
  SvgPainter(document, sketch).draw();
}

}  // namespace rarefied::io

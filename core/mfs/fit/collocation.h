// The weighted wall conditions as a matrix, whose entries are computed on demand.
#pragma once

#include <vector>

#include "rarefied/linalg/operator.h"
#include "rarefied/mfs/terms/basis.h"
#include "rarefied/mfs/walls/nodes.h"

namespace rarefied::mfs {

using linalg::count;
using linalg::Disc;
using linalg::Indices;
using linalg::Matrix;
using linalg::MatrixView;
using linalg::Vector;

/// Each node has a row for each of its conditions, and each column is scaled to a norm of about 1.
/// In a subdomain, the coefficients of the traces on its interfaces are shared columns.
class Collocation final : public linalg::Operator {
public:
  /// `traceSizes` has the number of coefficients on each interface.
  Collocation(const GasDomain& domain, const Problem& problem, const ErrorScales& scales,
              std::vector<Node> nodes, Basis basis, const Indices& traceSizes = {});

  const std::vector<Node>& nodes() const { return nodes_; }

  int columns() const override { return basis_.columns() + sharedColumns(); }
  int sharedColumns() const override { return static_cast<int>(traceColumns_.size()); }
  /// A coefficient of a trace is its unknown times this.
  Vector traceScales() const;
  /// One for each panel, and one for each term that no panel owns.
  std::vector<linalg::Atom> atoms() const override;
  Point placeOfRow(int row) const override { return rows_[row].at; }
  Disc placeOfColumn(int column) const override;
  void fill(const Indices& rows, const Indices& columns, const MatrixView& out) const override;
  int proxyWidth() const override { return poleUnknowns; }
  Matrix outgoing(const Indices& columns, const Disc& disc, int proxies) const override;
  Matrix incoming(const Indices& rows, const Disc& disc, int proxies) const override;

  /// Whether these states give the same matrix, whatever their velocities and temperatures.
  bool holdsFor(const std::vector<WallState>& states) const;
  Vector rightHandSide(const std::vector<WallState>& states) const;
  Expansion expansion(const Vector& solution) const;
  /// The matrix times a vector, by fast multipoles. `error` is that allowed in each field.
  Vector times(const Vector& unknowns, double error) const;
  int rimOf(int column) const { return termOf(column).rim; }

  /// A real linear function of the potentials at a point: Re(flow * potentials.flow + ...).
  struct Row {
    Point at;
    Complex flow, strain, fPrime, hPrime;
    double theta = 0;
    /// On an interface: which of the quantities of all traces it equals, where, and its weight.
    int quantity = -1;
    double t = 0, weight = 0;
  };

private:
  struct TraceColumn {
    int quantity, degree;
    Disc place;
    double scale;
  };

  void addTraces(const GasDomain& domain, const Indices& sizes);
  static void fill(const std::vector<Row>& rows, const TraceColumn& column, MatrixView out);
  const Term& termOf(int column) const { return basis_.terms()[termIndex_[column]]; }
  void fill(const std::vector<Row>& rows, const Indices& columns, MatrixView out) const;
  std::vector<Row> gather(const Indices& rows) const;
  void scaleColumns();

  Gas gas_;
  std::vector<Node> nodes_;
  std::vector<WallState> states_;
  std::vector<Conditions> weights_;
  Basis basis_;
  std::vector<Row> rows_;
  Indices termIndex_;
  std::vector<double> columnScales_;
  std::vector<TraceColumn> traceColumns_;
};

}  // namespace rarefied::mfs

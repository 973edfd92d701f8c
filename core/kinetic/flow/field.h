// Turns a kinetic solution into fields that can be sampled at any point.
#pragma once

#include "rarefied/kinetic/transport/transport.h"
#include "rarefied/solver/field.h"

namespace rarefied::kinetic {

/// Returns one field for each column of the flow: the real part, and the imaginary part if there is
/// one. Near a face the polynomials of its two cells are blended, so that pictures show no cell
/// edges.
std::vector<std::shared_ptr<const engine::Field>> fieldsOf(
    const std::shared_ptr<const Space>& space, const NodeData& data, const Gas& gas,
    const Flow& flow);

}  // namespace rarefied::kinetic

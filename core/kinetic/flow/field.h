// A kinetic flow as a field.
#pragma once

#include "rarefied/kinetic/transport/transport.h"
#include "rarefied/solver/field.h"

namespace rarefied::kinetic {

/// One for each column of the flow. Near a face, the polynomials of its two cells are blended, so
/// that no cell shows in a picture.
std::vector<std::shared_ptr<const engine::Field>> fieldsOf(
    const std::shared_ptr<const Space>& space, const NodeData& data, const Gas& gas,
    const Flow& flow);

}  // namespace rarefied::kinetic

//! The two populations. Both get the same in-degrees, and none in the impulse protocol.

use super::parameters::{Parameters, Protocol};
use crate::experiment::Sketch;

pub fn sketch(p: &Parameters) -> Sketch {
    let weight = |_, from: usize| f64::from(p.indegrees()[from]) * p.weights()[from];
    let mut sketch = Sketch::populations(&["E", "I"], &weight);
    for (node, (kind, sign)) in sketch.nodes.iter_mut().zip([("excitatory", 1), ("inhibitory", -1)])
    {
        (node.name, node.sign) = (format!("the {kind} population"), sign);
    }
    let impulses = p.protocol == Protocol::Impulse && p.impulse_mv != 0.0;
    sketch.private("noise", &|_| true).shared("impulses", &|_| impulses)
}

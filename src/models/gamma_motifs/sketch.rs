//! The populations, each with both types of cell, and the excitatory edges between them.

use super::Parameters;
use crate::experiment::Sketch;

pub fn sketch(p: &Parameters) -> Sketch {
    let mut sketch = Sketch::default();
    for number in 1..=p.populations.len() {
        sketch = sketch.node(&number.to_string(), format!("population {number}"));
    }
    for edge in &p.motif.edges {
        sketch = sketch.edge(edge.from - 1, edge.to - 1, edge.connectivity);
    }
    sketch.private("drive", &|_| true)
}

//! A model's circuit as plain data, for a small diagram. The page decides where things go.

use serde::Serialize;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Sketch {
    pub nodes: Vec<SketchNode>,
    pub edges: Vec<SketchEdge>,
    pub inputs: Vec<SketchInput>,
}

/// A neuron or a population.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SketchNode {
    /// A few letters to write on it.
    pub label: String,
    /// What a sentence calls it.
    pub name: String,
    /// Above 0 if it excites, below if it inhibits, and 0 if it does both or neither.
    pub sign: i8,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SketchEdge {
    pub from: usize,
    pub to: usize,
    /// Below 0 for inhibition, and never 0. Only its ratio to the others matters.
    pub weight: f64,
}

/// What reaches some nodes from outside.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct SketchInput {
    pub label: &'static str,
    pub to: Vec<usize>,
    /// Whether they all get the same signal, or each its own.
    pub shared: bool,
}

impl Sketch {
    /// Two unconnected nodes, such as "neuron 1" and "neuron 2".
    pub fn pair(noun: &str) -> Self {
        (1..=2)
            .fold(Self::default(), |sketch, k| sketch.node(&k.to_string(), format!("{noun} {k}")))
    }

    /// Populations by name. `weight` takes a target and a source, and gives each source its sign.
    pub fn populations(names: &[&str], weight: &dyn Fn(usize, usize) -> f64) -> Self {
        let mut sketch = Self::default();
        for (from, name) in names.iter().enumerate() {
            let sends = |sign: f64| (0..names.len()).any(|to| sign * weight(to, from) > 0.0);
            sketch = sketch.node(name, format!("population {name}"));
            sketch.nodes[from].sign = i8::from(sends(1.0)) - i8::from(sends(-1.0));
            for to in 0..names.len() {
                sketch = sketch.edge(from, to, weight(to, from));
            }
        }
        sketch
    }

    pub fn node(mut self, label: &str, name: String) -> Self {
        self.nodes.push(SketchNode { label: label.into(), name, sign: 0 });
        self
    }

    /// A weight of 0 is no edge, and edges with the same ends add.
    pub fn edge(mut self, from: usize, to: usize, weight: f64) -> Self {
        match self.edges.iter_mut().find(|edge| (edge.from, edge.to) == (from, to)) {
            Some(edge) => edge.weight += weight,
            None => self.edges.push(SketchEdge { from, to, weight }),
        }
        self.edges.retain(|edge| edge.weight != 0.0);
        self
    }

    /// One signal for all the nodes that it `reaches`.
    pub fn shared(self, label: &'static str, reaches: &dyn Fn(usize) -> bool) -> Self {
        self.input(label, true, reaches)
    }

    /// An independent signal for each node that it `reaches`.
    pub fn private(self, label: &'static str, reaches: &dyn Fn(usize) -> bool) -> Self {
        self.input(label, false, reaches)
    }

    fn input(mut self, label: &'static str, shared: bool, reaches: &dyn Fn(usize) -> bool) -> Self {
        let to: Vec<usize> = (0..self.nodes.len()).filter(|&node| reaches(node)).collect();
        if !to.is_empty() {
            self.inputs.push(SketchInput { label, to, shared });
        }
        self
    }
}

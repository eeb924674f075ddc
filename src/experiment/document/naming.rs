//! Parameter paths and sweep points in a reader's words, where messages use their exact names.

use serde_json::Value;

use crate::experiment::Experiment;
use crate::experiment::parameters::Editor;
use crate::experiment::parameters::path;
use crate::text::format::spoken;

impl Experiment {
    /// Which entry a path leads into: an edge by its ends, a row by its name, or else its number.
    pub(crate) fn entry(&self, path: &str) -> String {
        let root = path::root(path);
        // How many of the path's indices count the members of a table.
        let named = self.info().editors.iter().find_map(|editor| match *editor {
            Editor::Circuit { drives: [weights, _], .. } if root == weights => None,
            Editor::Circuit { names, drives: [_, rates], .. } if root == rates => Some((names, 1)),
            Editor::Table { names, .. } | Editor::Circuit { names, .. } => Some((names, 2)),
            Editor::Graph { .. } => None,
        });
        let (mut outer, mut words) = (&self.parameters[root], Vec::new());
        for (depth, part) in path::parts(path).skip(1).enumerate() {
            let index = part.parse::<usize>().ok().filter(|_| outer.is_array());
            let inner = index.map_or(&outer[part], |index| &outer[index]);
            let alone = outer.as_array().is_some_and(|entries| entries.len() == 1);
            words.extend(match (index, inner.get("from").zip(inner.get("to"))) {
                (_, Some((from, to))) => Some(format!("{from} → {to}")),
                (Some(_), None) if alone => None,
                (Some(index), None) => Some(match named {
                    Some((names, depths)) if depth < depths => {
                        spoken(&self.parameters[names][index])
                    }
                    _ => (index + 1).to_string(),
                }),
                (None, None) => inner.is_object().then(|| part.replace('_', " ")),
            });
            outer = inner;
        }
        // Matrices are indexed [target][source].
        words.reverse();
        words.join(" → ")
    }

    /// The path and the name of each single value within a list or a record.
    #[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page uses it"))]
    pub(crate) fn entries(&self) -> Vec<[String; 2]> {
        let mut paths = Vec::new();
        self.parameters.iter().for_each(|(name, value)| leaves(name.clone(), value, &mut paths));
        let inner = paths.into_iter().filter(|path| path::root(path) != path);
        inner.map(|path| [path.clone(), self.entry(&path)]).collect()
    }

    /// "d = 3 ms": a value of the parameter at `path`.
    pub(crate) fn describe(&self, path: &str, value: &Value) -> String {
        let Ok(spec) = path::spec(&self.info().parameters, path) else { return path.into() };
        let symbol =
            if spec.symbol.is_empty() { spec.label.to_lowercase() } else { spec.symbol.into() };
        let entry = Some(self.entry(path)).filter(|entry| !entry.is_empty());
        let entry = entry.map_or_else(String::new, |entry| format!(" ({entry})"));
        format!("{symbol}{entry} = {} {}", spoken(value), spec.unit).trim_end().to_owned()
    }

    /// "d = 3 ms, g = 6": the swept values at a point.
    pub(crate) fn place(&self, point: usize) -> String {
        let values = self.sweep.at(point);
        values.iter().map(|(path, value)| self.describe(path, value)).collect::<Vec<_>>().join(", ")
    }
}

fn leaves(path: String, value: &Value, found: &mut Vec<String>) {
    match value {
        Value::Array(items) => {
            (0..items.len()).for_each(|k| leaves(format!("{path}[{k}]"), &items[k], found))
        }
        Value::Object(fields) => {
            fields.iter().for_each(|(key, field)| leaves(format!("{path}.{key}"), field, found))
        }
        _ => found.push(path),
    }
}

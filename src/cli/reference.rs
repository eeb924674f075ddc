//! All that a model declares, as `covary describe` prints it and `docs/parameters.md` holds it.

use serde_json::{Value, json};

use super::table::Table;
use crate::experiment::option::{OptionKind, OptionSpec};
use crate::experiment::parameters::{Kind, Spec};
use crate::experiment::{
    AnyModel, Dimensions, Error, Experiment, FigureKind, ModelInfo, QuantitySpec,
};
use crate::lesson::{built_in, kinds};
use crate::text::format::{number, plain};

pub struct Reference {
    info: &'static ModelInfo,
    lessons: Vec<&'static str>,
    /// Those at the default parameters, then any other that a built-in lesson gives.
    quantities: Vec<QuantitySpec>,
}

impl Reference {
    pub fn of(model: &'static dyn AnyModel) -> Result<Self, Error> {
        let info = model.info();
        let own = built_in().iter().filter(|lesson| lesson.model == info.id);
        let lessons: Vec<&str> = own.map(|lesson| lesson.id).collect();
        let mut quantities = Experiment::new(model, &json!({}), &json!([]))?.declared();
        for id in &lessons {
            for spec in Experiment::of_scenario(id)?.declared() {
                if quantities.iter().all(|known| known.name != spec.name) {
                    quantities.push(spec);
                }
            }
        }
        Ok(Self { info, lessons, quantities })
    }

    pub fn json(&self) -> Value {
        let ModelInfo { id, title, paper, engine, parameters, live_figures, notes, .. } = self.info;
        let figures: Vec<_> = kinds::of(self.info).collect();
        json!({
            "id": id, "title": title, "paper": paper, "engine": engine, "parameters": parameters,
            "quantities": self.quantities, "figures": figures, "live_figures": live_figures,
            "notes": notes,
        })
    }

    pub fn text(&self) -> String {
        let ModelInfo { id, title, paper, .. } = self.info;
        let mut text =
            format!("{id}: {title}\n{}, “{}”, {}\n", paper.authors, paper.title, paper.url);
        let mut group = "";
        for (name, spec) in self.parameters() {
            if !spec.group.is_empty() && spec.group != group {
                group = spec.group;
                text += &format!("\n{group}\n");
            }
            let (default, help, allowed) = (&spec.default, plain(spec.help), spec.allowed());
            text += &format!("  {name} = {default}\n      {help}\n      Give {allowed}.\n");
        }
        text += "\nQuantities\n";
        for spec in &self.quantities {
            let unit =
                if spec.unit.is_empty() { String::new() } else { format!(", in {}", spec.unit) };
            text +=
                &format!("  {}: {}{unit}\n      {}\n", spec.name, shape(spec), plain(spec.meaning));
        }
        text += "\nFigure kinds\n";
        for kind in kinds::of(self.info) {
            text += &format!("  {}\n      {}\n", kind.name, plain(&summary(kind)));
            text.extend(
                kind.options.iter().map(|o| format!("      {}: {}\n", o.name, plain(&option(o)))),
            );
        }
        text += "\n";
        text.extend(self.lists().map(|(what, names)| format!("{what}: {}\n", names.join(", "))));
        text
    }

    pub fn markdown(&self) -> String {
        let mut parameters = Table::new(["name", "symbol", "default", "allowed", "meaning"]);
        for (name, spec) in self.parameters() {
            let default =
                format!("`{:#}`", spec.default).split_whitespace().collect::<Vec<_>>().join(" ");
            parameters.row([
                &format!("`{name}`"),
                spec.symbol,
                &default,
                &spec.allowed(),
                spec.help,
            ]);
        }
        let mut quantities = Table::new(["quantity", "shape", "unit", "range", "meaning"]);
        // The members of a family differ in name alone, and share a row.
        let mut rows: Vec<[String; 5]> = Vec::new();
        for spec in &self.quantities {
            let row = [
                format!("`{}`", spec.name),
                shape(spec),
                spec.unit.into(),
                spec.range(),
                spec.meaning.into(),
            ];
            match rows.iter_mut().find(|other| other[1..] == row[1..]) {
                Some(other) => other[0] += &format!(", {}", row[0]),
                None => rows.push(row),
            }
        }
        rows.into_iter().for_each(|row| quantities.row(row));
        let mut figures = Table::new(["figure kind", "shows", "options"]);
        for kind in self.info.figures {
            let options = kind.options.iter().map(|o| format!("`{}`: {}", o.name, option(o)));
            figures.row([
                format!("`{}`", kind.name),
                summary(kind),
                options.collect::<Vec<_>>().join(" "),
            ]);
        }
        let lists =
            self.lists().map(|(what, names)| format!("- {what}: `{}`\n", names.join("`, `")));
        let tables = [parameters, quantities, figures].map(|table| table.markdown());
        format!("## {}\n\n{}\n{}", self.info.id, tables.join("\n"), lists.collect::<String>())
    }

    /// Each parameter, followed by the fields of its entries if it is a list of records.
    fn parameters(&self) -> Vec<(String, &Spec)> {
        let mut entries = Vec::new();
        for spec in &self.info.parameters {
            entries.push((spec.name.to_owned(), spec));
            if let Kind::List { item, .. } = &spec.kind
                && let Kind::Record { fields, .. } = &**item
            {
                entries.extend(fields.iter().map(|f| (format!("{}[k].{}", spec.name, f.name), f)));
            }
        }
        entries
    }

    fn lists(&self) -> impl Iterator<Item = (&'static str, Vec<&'static str>)> {
        let lists = [
            ("Live figures", self.info.live_figures.to_vec()),
            ("Notes", self.info.notes.iter().map(|id| id.0).collect()),
            ("Scenarios", self.lessons.clone()),
        ];
        lists.into_iter().filter(|(_, names)| !names.is_empty())
    }
}

fn shape(spec: &QuantitySpec) -> String {
    match spec.shape {
        Dimensions::Scalar => "a number".into(),
        Dimensions::Curve { x } => format!("a curve over {x}"),
        Dimensions::Map { x, y } => format!("a map over {x} and {y}"),
    }
}

fn summary(kind: &FigureKind) -> String {
    match kind.sweeps {
        [] => kind.summary.into(),
        paths => format!("{} It needs a sweep of {}.", kind.summary, paths.join(" and ")),
    }
}

fn option(spec: &OptionSpec) -> String {
    let allowed = match spec.kind {
        OptionKind::Number { min, max, .. } if max < 1e9 => {
            format!(" From {} to {}.", number(min), number(max))
        }
        OptionKind::Choice { options } => format!(" One of {}.", options.join(", ")),
        _ => String::new(),
    };
    let default = match spec.default_value() {
        Value::Null => String::new(),
        Value::Number(default) => {
            format!(" By default {}.", number(default.as_f64().unwrap_or_default()))
        }
        default => format!(" By default {default}."),
    };
    format!("{}{allowed}{default}", spec.help)
}

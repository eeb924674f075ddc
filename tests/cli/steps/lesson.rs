//! A lesson's start and steps, as its file gives them.

use std::path::{Path, PathBuf};

use serde_json::{Map, Value};
use toml::de::{DeTable, DeValue};

use super::claim::Outcome;
use super::run::Run;

pub struct Lesson {
    pub id: String,
    pub fields: Value,
    /// That of the start, which is empty, and then that of each step.
    outcomes: Vec<Outcome>,
}

fn files() -> impl Iterator<Item = PathBuf> {
    let entries = |folder: PathBuf| folder.read_dir().unwrap().map(|entry| entry.unwrap().path());
    entries(Path::new(env!("CARGO_MANIFEST_DIR")).join("lessons")).flat_map(entries)
}

pub fn all() -> Vec<Lesson> {
    files().map(|file| Lesson::read(&file)).collect()
}

impl Lesson {
    pub fn open(id: &str) -> Self {
        let file = files().find(|file| file.file_stem().unwrap() == id);
        Self::read(&file.unwrap_or_else(|| panic!("there is no lesson {id}")))
    }

    fn read(file: &Path) -> Self {
        let id = file.file_stem().unwrap().to_str().unwrap().to_owned();
        let text = std::fs::read_to_string(file).unwrap();
        let fields = table(DeTable::parse(text.split("+++").nth(1).unwrap()).unwrap().get_ref());
        let outcome = |step: &Value| {
            Outcome::new(format!("{id}, {}", step["label"]), step["outcome"].as_str().unwrap_or(""))
        };
        let steps = fields["step"].as_array().into_iter().flatten().map(outcome);
        let outcomes = [Outcome::default()].into_iter().chain(steps).collect();
        Self { id, fields, outcomes }
    }

    pub fn start(&self) -> Run<'_> {
        Run::new(&self.fields, &self.outcomes[0])
    }

    /// The start and then every step, each [shortened](Run::shortened) to `lengths`.
    #[track_caller]
    pub fn runs<const N: usize>(&self, lengths: &str) -> [Run<'_>; N] {
        assert_eq!(N, self.outcomes.len(), "{} has another number of steps", self.id);
        std::array::from_fn(|k| {
            let step = k.checked_sub(1).map_or(&Value::Null, |k| &self.fields["step"][k]);
            Run::new(&self.fields, &self.outcomes[k]).changed(&step["set"]).shortened(lengths)
        })
    }

    pub fn faults(&self) -> Vec<String> {
        self.outcomes.iter().flat_map(Outcome::faults).collect()
    }
}

fn table(table: &DeTable) -> Value {
    let entries = table.iter().map(|(key, item)| (key.get_ref().to_string(), json(item.get_ref())));
    entries.collect::<Map<_, _>>().into()
}

fn json(value: &DeValue) -> Value {
    match value {
        DeValue::String(text) if text == "unset" => Value::Null,
        DeValue::String(text) => text.as_ref().into(),
        DeValue::Boolean(flag) => (*flag).into(),
        DeValue::Integer(n) => n.as_str().parse::<i64>().unwrap().into(),
        DeValue::Float(x) => x.as_str().parse::<f64>().unwrap().into(),
        DeValue::Array(items) => items.iter().map(|item| json(item.get_ref())).collect(),
        DeValue::Table(entries) => table(entries),
        DeValue::Datetime(_) => panic!("a lesson holds no dates"),
    }
}

//! Keeps `www/generated/types.ts` equal to the Rust types that cross into the page.
//!
//! After changing one of them, run `UPDATE_TYPES=1 cargo test --lib typescript`.

#[path = "web/data.rs"]
mod data;

use std::collections::BTreeMap;
use std::path::Path;

use ts_rs::{Config, TS, TypeVisitor};

use crate::experiment::{Report, SimulationTask, TheoryTask};
use crate::lesson::present::View;
use crate::plot::{DataTable, PlotFrame, Reading};

const HEADER: &str = "// Written by `UPDATE_TYPES=1 cargo test --lib typescript`. Do not edit.\n";

/// The declarations of some types and of all that they mention, by name.
#[derive(Default)]
struct Declarations(BTreeMap<String, String>);

impl TypeVisitor for Declarations {
    fn visit<T: TS + 'static + ?Sized>(&mut self) {
        let config = Config::new();
        // Only named types have a path; lists and options do not.
        if T::output_path().is_none() || self.0.contains_key(&T::ident(&config)) {
            return;
        }
        let text = format!("\n{}export {}\n", T::docs().unwrap_or_default(), T::decl(&config));
        self.0.insert(T::ident(&config), text);
        T::visit_dependencies(self);
    }
}

fn declarations() -> String {
    let mut all = Declarations::default();
    all.visit::<data::Chapter>();
    all.visit::<data::ModelEntry>();
    all.visit::<data::Setup>();
    all.visit::<DataTable>();
    all.visit::<crate::lesson::draft::Draft>();
    all.visit::<PlotFrame>();
    all.visit::<Reading>();
    all.visit::<crate::recording::read::Entry>();
    all.visit::<crate::recording::read::Options>();
    all.visit::<crate::recording::read::Refusal>();
    all.visit::<crate::recording::Choices>();
    all.visit::<crate::recording::Settings>();
    all.visit::<crate::recording::View>();
    all.visit::<Report>();
    all.visit::<SimulationTask>();
    all.visit::<TheoryTask>();
    all.visit::<View>();
    let text: String = all.0.into_values().collect();
    text.lines().fold(HEADER.into(), |file, line| file + line.trim_end() + "\n")
}

#[test]
fn the_generated_types_are_current() {
    let www = Path::new(env!("CARGO_MANIFEST_DIR")).join("www");
    let path = www.join("generated/types.ts");
    if std::env::var_os("UPDATE_TYPES").is_some() {
        std::fs::write(&path, declarations()).unwrap();
    }
    // The packaged crate comes without the page.
    if www.exists() {
        let saved = std::fs::read_to_string(path).unwrap().replace("\r\n", "\n");
        assert!(saved == declarations(), "run `UPDATE_TYPES=1 cargo test --lib typescript`");
    }
}

//! Fills the blanks of a model's NEST script, and puts the shared functions into it.

use std::collections::BTreeSet;

use serde_json::Value;

const COMMON: &str = include_str!("common.py");
const BLANKS: [&str; 4] = ["0", "0.0", "\"\"", "[]"];

/// A constant or a dataclass's field that is left blank.
pub struct Blank<'a> {
    /// In lower case.
    pub name: String,
    pub spelling: &'a str,
    before: &'a str,
    after: &'a str,
}

impl<'a> Blank<'a> {
    pub fn of(line: &'a str) -> Option<Self> {
        let (before, value) = line.split_once(" = ")?;
        let (spelling, after) = value.split_at(value.find(' ').unwrap_or(value.len()));
        let is_field = before.ends_with(": float") || before.ends_with(": int");
        let name = before.split(':').next()?.trim().to_lowercase();
        let is_constant = line.starts_with(|c: char| c.is_ascii_uppercase());
        ((is_constant || is_field) && BLANKS.contains(&spelling)).then_some(Self {
            name,
            spelling,
            before,
            after,
        })
    }
}

/// A value in Python. JSON's strings are Python's too, so a user's text cannot become code.
pub fn literal(value: &Value, blank: &str) -> String {
    match value {
        Value::Number(number) if blank == "0.0" => format!("{:?}", number.as_f64().unwrap_or(0.0)),
        Value::Array(items) => {
            let texts: Vec<String> = items.iter().map(|item| literal(item, "")).collect();
            if items.len() > 1 && items[0].is_array() {
                format!("[\n    {},\n]", texts.join(",\n    "))
            } else {
                format!("[{}]", texts.join(", "))
            }
        }
        _ => value.to_string(),
    }
}

/// `remark` joins the docstring. The error is the name of a blank that `literal` does not know.
pub fn fill(
    source: &str,
    remark: &str,
    literal: impl Fn(&str, &str) -> Option<String>,
) -> Result<String, String> {
    let is_standard = |line: &&str| {
        line.starts_with("import ") && !line.contains("nest") && !line.contains("numpy")
    };
    let imports: BTreeSet<&str> =
        COMMON.lines().chain(source.lines()).filter(is_standard).collect();
    let mut imports = Some(imports.iter().map(|line| format!("{line}\n")).collect::<String>());
    let functions = COMMON.lines().skip_while(|line| !line.starts_with("def "));
    let mut functions =
        Some(functions.map(|line| format!("{line}\n")).collect::<String>() + "\n\n");

    let mut lines = source.lines();
    let title = lines.next().unwrap_or_default().trim_end_matches('"');
    let mut script = format!("{title}\n\n{remark}\"\"\"\n");
    for line in lines {
        if line.starts_with("from common ") {
            script.pop();
            continue;
        }
        script.extend(imports.take_if(|_| !line.is_empty()));
        if is_standard(&line) {
            continue;
        }
        script.extend(functions.take_if(|_| line.starts_with("def ")));
        script += &match Blank::of(line) {
            Some(Blank { name, spelling, before, after }) => {
                format!("{before} = {}{after}\n", literal(&name, spelling).ok_or(name)?)
            }
            None => format!("{line}\n"),
        };
    }
    Ok(script)
}

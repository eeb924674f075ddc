//! Splits a lesson file into its fields and its text, and remembers the line of each field.

use serde_json::Value;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::experiment::parameters::path;
use crate::experiment::{Error, Values};

pub const MAX_BYTES: usize = 64 << 10;

/// The line above and below the fields.
pub const FENCE: &str = "+++";

/// The field that holds the Markdown.
pub const TEXT: &str = "text";

/// TOML has no null, so this word takes its place.
pub const UNSET: &str = "unset";

pub struct LessonFile {
    /// The whole file, with Unix line ends.
    pub source: String,
    pub fields: Values,
    /// The first line of each field and entry, by the parts of its path.
    lines: Vec<(Vec<String>, usize)>,
}

/// Whether the text is meant as a lesson, be it a valid one or not.
pub fn looks_like_lesson(text: &str) -> bool {
    let text = text.trim_start();
    [FENCE, "---", "# ", "## "].iter().any(|start| text.starts_with(start))
        || text.lines().any(|line| line.trim() == FENCE)
}

impl LessonFile {
    pub fn read(text: &str) -> Result<Self, Error> {
        if text.len() > MAX_BYTES {
            let message = format!("is larger than the limit of {} KiB", MAX_BYTES >> 10);
            return Err(Error::new("lesson", message));
        }
        let source = text.trim_start_matches('\u{feff}').replace("\r\n", "\n").replace('\r', "\n");
        let line_at =
            |offset: usize| 1 + source.bytes().take(offset).filter(|&b| b == b'\n').count();
        let (front, body) = split(&source).map_err(|(at, error)| error.on_line(line_at(at)))?;
        let toml = &source[front.clone()];
        let table = DeTable::parse(toml).map_err(|error| {
            let line = line_at(front.start + error.span().map_or(0, |span| span.start));
            let cause = error.message().lines().collect::<Vec<_>>().join("; ");
            Error::new("lesson", format!("is not valid TOML: {cause}")).on_line(line)
        })?;
        let mut walk = Walk { path: Vec::new(), starts: Vec::new() };
        let fields = walk.table(table.get_ref());
        let lines = walk.starts.into_iter().map(|(path, at)| (path, line_at(front.start + at)));
        let mut file =
            Self { source: source.clone(), fields: Values::new(), lines: lines.collect() };
        file.fields = fields.map_err(|error| file.locate(error))?;
        if file.fields.keys().any(|name| name.eq_ignore_ascii_case(TEXT)) {
            let message = format!("is not a field; write the text below the second {FENCE}");
            return Err(file.locate(Error::new(TEXT, message)));
        }
        let text = source[body..].trim_start_matches('\n').trim_end();
        if !text.is_empty() {
            let start = source.len() - source[body..].trim_start_matches('\n').len();
            file.lines.push((vec![TEXT.into()], line_at(start)));
            file.fields.insert(TEXT.into(), text.into());
        }
        Ok(file)
    }

    /// Gives an error the line of its field or, failing that, of the nearest field around it.
    /// An error in the text already has a line, counted from the start of the text.
    pub fn locate(&self, error: Error) -> Error {
        let parts: Vec<String> = key_parts(error.field()).collect();
        let around = self.lines.iter().filter(|(path, _)| parts.starts_with(path));
        let inherited = || self.lines.iter().find(|(path, _)| path == &["scenario"]);
        let found = around.min_by_key(|(path, _)| parts.len() - path.len()).or_else(inherited);
        let within = error.line.unwrap_or(1);
        error.on_line(found.map_or(1, |(_, line)| *line) + within - 1)
    }
}

/// The bytes of the fields, and the byte at which the text starts.
fn split(source: &str) -> Result<(std::ops::Range<usize>, usize), (usize, Error)> {
    let mut end = 0;
    let mut lines = source.split_inclusive('\n').map(|line| {
        end += line.len();
        (line.trim(), end - line.len(), end)
    });
    let (first, at, start) = lines.find(|(line, ..)| !line.is_empty()).unwrap_or_default();
    let refuse = |message: String| Err((at, Error::new("lesson", message)));
    match (first, lines.find(|(line, ..)| *line == FENCE)) {
        (FENCE, Some((_, end, body))) => Ok((start..end, body)),
        (FENCE, None) => refuse(format!("has no second {FENCE} line to end its fields")),
        ("---", _) => refuse(format!("starts as YAML does; put TOML between two {FENCE} lines")),
        _ => refuse(format!("must start with a {FENCE} line, then fields such as model = \"…\"")),
    }
}

fn key_parts(key: &str) -> impl Iterator<Item = String> {
    path::parts(key).map(|part| part.trim().to_lowercase())
}

/// Turns TOML into JSON values, and notes the byte at which each starts.
struct Walk {
    path: Vec<String>,
    starts: Vec<(Vec<String>, usize)>,
}

impl Walk {
    fn table(&mut self, table: &DeTable) -> Result<Values, Error> {
        let entry = |(key, value): (&Spanned<_>, _)| {
            let name: String = std::borrow::Cow::<str>::to_string(key.get_ref());
            let value = self.entry(&name, key.span().start, value)?;
            Ok((name, value))
        };
        table.iter().map(entry).collect()
    }

    fn entry(&mut self, key: &str, start: usize, value: &Spanned<DeValue>) -> Result<Value, Error> {
        let depth = self.path.len();
        self.path.extend(key_parts(key));
        if self.path.len() > depth {
            self.starts.push((self.path.clone(), start));
        }
        let value = self.value(value.get_ref());
        self.path.truncate(depth);
        value
    }

    fn value(&mut self, value: &DeValue) -> Result<Value, Error> {
        let number = match value {
            DeValue::String(text) => return Ok(text.as_ref().into()),
            DeValue::Boolean(flag) => return Ok((*flag).into()),
            DeValue::Table(table) => return self.table(table).map(Value::Object),
            DeValue::Array(items) => {
                let item = |(k, item): (usize, &Spanned<DeValue>)| {
                    self.entry(&k.to_string(), item.span().start, item)
                };
                return items.iter().enumerate().map(item).collect();
            }
            DeValue::Integer(n) => i64::from_str_radix(n.as_str(), n.radix()).ok().map(Value::from),
            DeValue::Float(x) => {
                x.as_str().parse().ok().filter(|x: &f64| x.is_finite()).map(Value::from)
            }
            DeValue::Datetime(_) => None,
        };
        let message = "is not a number that Covary can use; put quotes around it if it is text";
        number
            .ok_or_else(|| Error::new(crate::text::format::shorten(&self.path.join(".")), message))
    }
}

//! The one error type: what is wrong, and with which field.

use serde::Serialize;

/// More names than this are not listed in a message.
const MAX_LISTED: usize = 60;

/// Bad input. It prints as one line that names the field, the value and what is allowed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Problem"))]
#[error("{}{field}: {message}", line.map(|line| format!("line {line}, ")).unwrap_or_default())]
pub struct Error {
    pub(crate) field: String,
    pub(crate) message: String,
    /// The line of a lesson file, from 1.
    #[serde(skip_serializing_if = "Option::is_none")]
    #[cfg_attr(test, ts(optional))]
    pub(crate) line: Option<usize>,
}

impl Error {
    pub(crate) fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self { field: field.into(), message: message.into(), line: None }
    }

    pub(crate) fn on_line(self, line: usize) -> Self {
        Self { line: Some(line), ..self }
    }

    /// The same error, about a field inside `outer`.
    pub(crate) fn within(self, outer: &str) -> Self {
        Self { field: format!("{outer}.{}", self.field), ..self }
    }

    /// A name that is not among `known`, with the nearest that is.
    pub(crate) fn unknown<'a>(
        field: &str,
        what: &str,
        name: &str,
        known: impl IntoIterator<Item = &'a str>,
    ) -> Self {
        let known: Vec<&str> = known.into_iter().collect();
        let name = crate::text::format::shorten(name);
        let lower = name.to_lowercase();
        let score = |candidate: &str| strsim::jaro_winkler(&lower, candidate);
        let nearest = known.iter().max_by(|a, b| score(a).total_cmp(&score(b)));
        let hint = match nearest {
            Some(nearest) if score(nearest) > 0.8 => format!("did you mean {nearest:?}?"),
            Some(nearest) if known.len() > MAX_LISTED => format!("the nearest is {nearest:?}"),
            None => "there is none".into(),
            _ => format!("choose from {}", known.join(", ")),
        };
        Self::new(crate::text::format::shorten(field), format!("{name:?} is not {what}; {hint}"))
    }

    /// The field at fault, such as `delay_ms` or `edges[0].to`.
    pub fn field(&self) -> &str {
        &self.field
    }
}

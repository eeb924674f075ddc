//! The one error type: what is wrong, and with which field.

use serde::Serialize;

/// Bad input. It prints as one line that names the field, the value and what is allowed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, thiserror::Error)]
#[cfg_attr(test, derive(ts_rs::TS), ts(rename = "Problem"))]
#[error("{field}: {message}")]
pub struct Error {
    pub(crate) field: String,
    pub(crate) message: String,
}

impl Error {
    pub(crate) fn new(field: impl Into<String>, message: impl Into<String>) -> Self {
        Self { field: field.into(), message: message.into() }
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
            _ => format!("choose from {}", known.join(", ")),
        };
        Self::new(crate::text::format::shorten(field), format!("{name:?} is not {what}; {hint}"))
    }

    /// The field at fault, such as `delay_ms` or `edges[0].to`.
    pub fn field(&self) -> &str {
        &self.field
    }
}

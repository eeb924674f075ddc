//! Links: `#v1.` and the experiment file, zlib-compressed, in URL-safe base64.
//!
//! The checksum of zlib tells a link that was cut short from one with other parameters.
//! `#` or `#/` and a scenario's id opens that scenario as it stands today.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::Value;

use crate::experiment::document::file::{FORMAT, check_version};
use crate::experiment::{Catalogue, Error, Experiment};

const MAX_UNPACKED_BYTES: usize = 4 << 20;

impl Experiment {
    /// The URL fragment, `#` included, that opens this experiment in the lab.
    pub fn link(&self) -> String {
        let file = serde_json::json!(self.document()).to_string();
        let packed = miniz_oxide::deflate::compress_to_vec_zlib(file.as_bytes(), 9);
        format!("#v{FORMAT}.{}", URL_SAFE_NO_PAD.encode(packed))
    }

    /// Reads a whole URL, or its fragment with or without the `#`.
    pub(crate) fn from_link(catalogue: Catalogue, link: &str) -> Result<Self, Error> {
        let fragment = link.rsplit('#').next().unwrap_or(link);
        let versioned = fragment.strip_prefix('v').and_then(|rest| {
            let (version, payload) = rest.split_once('.').unwrap_or((rest, ""));
            Some((version.parse().ok()?, payload))
        });
        match versioned {
            Some((version, payload)) => {
                check_version(version)?;
                Self::from_value(catalogue, &unpack(payload).ok_or_else(damaged)?)
            }
            None if matches!(fragment, "" | "v") || fragment.contains("://") => Err(damaged()),
            None => Self::of_scenario(catalogue, fragment.trim_start_matches('/')),
        }
    }
}

fn unpack(payload: &str) -> Option<Value> {
    // Mail programs wrap long lines.
    let packed = URL_SAFE_NO_PAD.decode(payload.split_whitespace().collect::<String>()).ok()?;
    let file = miniz_oxide::inflate::decompress_to_vec_zlib_with_limit(&packed, MAX_UNPACKED_BYTES);
    serde_json::from_slice(&file.ok()?).ok()
}

fn damaged() -> Error {
    Error::new("link", "is cut short or damaged; copy all of it again, from # to its end")
}

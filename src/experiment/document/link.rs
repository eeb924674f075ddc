//! Links: `#vN.` and the experiment file, compressed, in URL-safe base64.
//!
//! Format 1 is zlib. Format 2 carries a lesson and must still fit a course site's 2,000 characters,
//! so it is raw deflate that starts from a dictionary, followed by the same Adler-32 checksum. The
//! checksum tells a link that was cut short from one with other parameters.
//! `#` or `#/` and a built-in lesson's id opens that lesson as it stands today.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::core::{
    CompressorOxide, TDEFLFlush, compress_to_output, create_comp_flags_from_zip_params,
};
use miniz_oxide::{deflate, inflate, mz_adler32_oxide};
use serde_json::{Value, json};

use super::experiment::Experiment;
use super::file::check_version;
use crate::experiment::error::Error;

const MAX_UNPACKED_BYTES: usize = 4 << 20;

/// Words that lessons are likely to hold. Every link of format 2 depends on each byte of it.
const DICTIONARY: &[u8] = include_bytes!("link-2.dictionary");

/// What a link names.
pub enum Link<'a> {
    File(Value),
    BuiltIn(&'a str),
}

impl Experiment {
    /// The URL fragment, `#` included, that opens this experiment in the lab.
    pub fn link(&self) -> String {
        let mut document = self.document();
        let lesson = document.lesson.take();
        let file = json!(document).to_string();
        let packed = match document.format {
            1 => deflate::compress_to_vec_zlib(file.as_bytes(), 9),
            // Outside the JSON, the lesson needs no escapes.
            _ => pack(format!("{file}\n{}", lesson.unwrap_or_default()).as_bytes()),
        };
        format!("#v{}.{}", document.format, URL_SAFE_NO_PAD.encode(packed))
    }

    /// The experiment file, with the link that opens it.
    pub fn to_json(&self) -> String {
        let mut file = json!(self.document());
        file["link"] = self.link().into();
        format!("{file:#}\n")
    }
}

impl<'a> Link<'a> {
    /// Reads a whole URL, or its fragment with or without the `#`.
    pub fn read(link: &'a str) -> Result<Self, Error> {
        let fragment = link.rsplit('#').next().unwrap_or(link);
        let versioned = fragment.strip_prefix('v').and_then(|rest| {
            let (version, payload) = rest.split_once('.').unwrap_or((rest, ""));
            Some((version.parse().ok()?, payload))
        });
        match versioned {
            Some((version, payload)) => {
                check_version(version)?;
                file(version, payload).map(Self::File)
            }
            None if matches!(fragment, "" | "v") || fragment.contains("://") => Err(damaged()),
            None => Ok(Self::BuiltIn(fragment.trim_start_matches('/'))),
        }
    }
}

fn file(version: u32, payload: &str) -> Result<Value, Error> {
    // Mail programs wrap long lines.
    let packed = URL_SAFE_NO_PAD.decode(payload.split_whitespace().collect::<String>());
    let packed = packed.map_err(|_| damaged())?;
    if version < 2 {
        let file = inflate::decompress_to_vec_zlib_with_limit(&packed, MAX_UNPACKED_BYTES);
        return serde_json::from_slice(&file.map_err(not_inflated)?).map_err(|_| damaged());
    }
    with_lesson(unpack(&packed)?).ok_or_else(damaged)
}

fn with_lesson(unpacked: Vec<u8>) -> Option<Value> {
    let text = String::from_utf8(unpacked).ok()?;
    let (file, lesson) = text.split_once('\n')?;
    let mut file: Value = serde_json::from_str(file).ok()?;
    if !lesson.is_empty() {
        file.as_object_mut()?.insert("lesson".into(), lesson.into());
    }
    Some(file)
}

/// Compresses the dictionary first and throws that output away, which leaves it in the window.
fn pack(bytes: &[u8]) -> Vec<u8> {
    let mut compressor = Box::new(CompressorOxide::new(create_comp_flags_from_zip_params(9, 0, 0)));
    compress_to_output(&mut compressor, DICTIONARY, TDEFLFlush::Sync, |_| true);
    let mut packed = Vec::new();
    compress_to_output(&mut compressor, bytes, TDEFLFlush::Finish, |output| {
        packed.extend(output);
        true
    });
    packed.extend(mz_adler32_oxide(1, bytes).to_be_bytes());
    packed
}

/// Puts the dictionary back in front, as a stored block (RFC 1951, 3.2.4).
fn unpack(packed: &[u8]) -> Result<Vec<u8>, Error> {
    let (blocks, checksum) = packed.split_last_chunk().ok_or_else(damaged)?;
    let length = DICTIONARY.len() as u16;
    let stream = [&[0], &length.to_le_bytes()[..], &(!length).to_le_bytes(), DICTIONARY, blocks];
    let mut all = inflate::decompress_to_vec_with_limit(&stream.concat(), MAX_UNPACKED_BYTES)
        .map_err(not_inflated)?;
    let bytes = all.split_off(DICTIONARY.len());
    (mz_adler32_oxide(1, &bytes) == u32::from_be_bytes(*checksum))
        .then_some(bytes)
        .ok_or_else(damaged)
}

fn not_inflated(error: inflate::DecompressError) -> Error {
    if error.status != inflate::TINFLStatus::HasMoreOutput {
        return damaged();
    }
    let limit = MAX_UNPACKED_BYTES >> 20;
    Error::new("link", format!("holds more than the limit of {limit} MiB; send a file instead"))
}

fn damaged() -> Error {
    Error::new("link", "is cut short or damaged; copy all of it again, from # to its end")
}

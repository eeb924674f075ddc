//! How much is read.

use crate::experiment::{Error, Host};

pub const MAX_UNITS: usize = 2_000_000;
/// The most cells in a table of trials or epochs, or in all those of an NWB file.
pub const MAX_CELLS: usize = 5_000_000;
/// The most files that are given, with those in folders.
pub const MAX_FILES: usize = 100_000;
/// How deep in a folder files are looked for.
pub const MAX_DEPTH: usize = 3;

/// The most bytes in all the files together, once unpacked.
pub fn max_bytes(host: Host) -> u64 {
    match host {
        Host::Browser => 500_000_000,
        Host::Native => 4_000_000_000,
    }
}

fn max_spikes(host: Host) -> usize {
    match host {
        Host::Browser => 25_000_000,
        Host::Native => 200_000_000,
    }
}

pub fn check_size(bytes: u64, host: Host) -> Result<(), Error> {
    if bytes <= max_bytes(host) {
        return Ok(());
    }
    let [size, limit] = [bytes, max_bytes(host)].map(|n| n.div_ceil(1_000_000));
    Err(too_large("files", &format!("hold {size} MB"), &format!("{limit} MB"), host))
}

pub fn check_spikes(file: &str, total: usize, host: Host) -> Result<(), Error> {
    if total <= max_spikes(host) {
        return Ok(());
    }
    let found = format!("brings the number of rows to {total}");
    Err(too_large(file, &found, &max_spikes(host).to_string(), host))
}

fn too_large(field: &str, found: &str, limit: &str, host: Host) -> Error {
    let place = if host == Host::Browser { " in a browser; covary analyze takes more" } else { "" };
    Error::new(field, format!("{found}, and the limit is {limit}{place}"))
}

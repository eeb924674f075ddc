//! Ctrl-C, and the SIGTERM with which a scheduler ends a job: the first asks the command to stop
//! and save, and a second ends it at once.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::flag;

/// `timeout` and other wrappers deliver one signal twice, so a repeat counts only after this.
const REPEAT_DELAY: Duration = Duration::from_millis(50);

#[derive(Default)]
struct Flags {
    stop: Arc<AtomicBool>,
    /// Whether the next signal ends the process.
    armed: Arc<AtomicBool>,
    exit_status: Arc<AtomicUsize>,
}

static FLAGS: OnceLock<Flags> = OnceLock::new();

/// The flag that a signal sets. Before the first call, a signal ends the process as usual.
pub fn watch() -> &'static AtomicBool {
    &FLAGS.get_or_init(install).stop
}

/// 128 plus the signal's number, as in a shell, if there was a signal.
pub fn exit_status() -> Option<u8> {
    let status = FLAGS.get()?.exit_status.load(Ordering::SeqCst);
    u8::try_from(status).ok().filter(|&status| status != 0)
}

fn install() -> Flags {
    let flags = Flags::default();
    for signal in [SIGINT, SIGTERM] {
        let status = 128 + signal;
        // Where a handler cannot be set, the signal keeps its usual effect.
        _ = flag::register_conditional_shutdown(signal, status, flags.armed.clone());
        _ = flag::register_usize(signal, flags.exit_status.clone(), status as usize);
        _ = flag::register(signal, flags.stop.clone());
    }
    let (stop, armed) = (flags.stop.clone(), flags.armed.clone());
    std::thread::spawn(move || {
        while !stop.load(Ordering::SeqCst) {
            std::thread::sleep(REPEAT_DELAY);
        }
        std::thread::sleep(REPEAT_DELAY);
        armed.store(true, Ordering::SeqCst);
    });
    flags
}

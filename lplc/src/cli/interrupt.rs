//! Ctrl-C and SIGTERM. They end the process at once, unless it has something to tidy up: an outside
//! solver or a temporary file. Then they cancel the work, and end the process once that has unwound.

use lpl_ir::Cancel;
use signal_hook::consts::{SIGINT, SIGTERM};
use signal_hook::{flag, low_level};
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, LazyLock, Mutex, PoisonError};

struct State {
    cancel: Cancel,
    /// The signal that came, or 0.
    received: Arc<AtomicUsize>,
    /// Whether there is no guard, so that a signal does what it does by default.
    is_tidy: Arc<AtomicBool>,
    guards: Mutex<usize>,
}

static STATE: LazyLock<State> = LazyLock::new(|| {
    let is_tidy = Arc::new(AtomicBool::new(true));
    let state = State {
        cancel: Cancel::default(),
        received: Arc::default(),
        is_tidy,
        guards: Mutex::new(0),
    };
    for signal in signals() {
        // Where a handler cannot be set, the signal still ends the process, only untidily.
        let _ = flag::register_conditional_default(signal, Arc::clone(&state.is_tidy))
            .and_then(|_| {
                flag::register_usize(signal, Arc::clone(&state.received), signal as usize)
            })
            .and_then(|_| flag::register(signal, state.cancel.flag()));
    }
    crate::backends::isolate_programs();
    state
});

/// A hang-up counts only on a terminal. Under `nohup` there is none, and it must stay ignored.
fn signals() -> Vec<i32> {
    #[cfg(unix)]
    if std::io::IsTerminal::is_terminal(&std::io::stderr()) {
        return vec![SIGINT, SIGTERM, signal_hook::consts::SIGHUP, signal_hook::consts::SIGQUIT];
    }
    vec![SIGINT, SIGTERM]
}

/// While one lives, a signal only cancels. Drop it after whatever it protects.
pub(super) struct Guard(());

impl Guard {
    pub fn new() -> Guard {
        let mut guards = STATE.guards.lock().unwrap_or_else(PoisonError::into_inner);
        *guards += 1;
        STATE.is_tidy.store(false, Ordering::SeqCst);
        Guard(())
    }

    /// The switch that a signal throws.
    pub fn cancel(&self) -> &'static Cancel {
        &STATE.cancel
    }
}

impl Drop for Guard {
    fn drop(&mut self) {
        let mut guards = STATE.guards.lock().unwrap_or_else(PoisonError::into_inner);
        *guards -= 1;
        if *guards == 0 {
            STATE.is_tidy.store(true, Ordering::SeqCst);
            if let signal @ 1.. = STATE.received.load(Ordering::SeqCst) {
                // Dying of the signal tells a shell to stop its loop too.
                let _ = low_level::emulate_default_handler(signal as i32);
            }
        }
    }
}

//! A range as a bar.

use lpl_ir::analysis::Range;

/// How far the bar reaches to each side of the current value, where 1 is all the room there is.
/// `None` is without limit.
#[derive(Clone, Debug)]
pub(crate) struct Bar {
    pub below: Option<f64>,
    pub above: Option<f64>,
}

impl Bar {
    pub fn new(range: &Range) -> Bar {
        let [below, above] = [&range.lower, &range.upper].map(|limit| {
            limit.as_ref().map(|limit| (&limit.at - &range.current).to_f64().abs().min(f64::MAX))
        });
        let room = [below, above]
            .into_iter()
            .flatten()
            .fold(range.current.to_f64().abs(), f64::max)
            .clamp(f64::MIN_POSITIVE, f64::MAX);
        Bar { below: below.map(|reach| reach / room), above: above.map(|reach| reach / room) }
    }
}

//! The front door for text that opens with an objective: CPLEX LP, lp_solve, LINDO or algebra.
//!
//! What is plainly CPLEX LP is read so. Anything else goes to the notation that it most resembles,
//! so that its errors are in that notation's terms.

use super::detect::Kind;
use super::marks::{Marks, Opening};
use lpl_ir::formats::Impression;

/// What the choice needs to know of one attempt to read the text.
pub(crate) trait Attempt {
    fn has_errors(&self) -> bool;
    /// Whether the reader found nothing of its own kind in it.
    fn is_void(&self) -> bool;
    fn impression(&self) -> Impression;
}

/// Reads `text` in the notation that suits it. `is_named_lp` is whether its file ends in `.lp`.
pub(crate) fn choose<A: Attempt>(text: &str, is_named_lp: bool, read: impl Fn(Kind) -> A) -> A {
    let cplex = read(Kind::Lp);
    let impression = cplex.impression();
    if !cplex.has_errors() && impression == Impression::Plain {
        return cplex;
    }
    let marks = Marks::of(text);
    let sound = |kind| Some(read(kind)).filter(|attempt| !attempt.has_errors());
    let is_textbook = marks.opening == Opening::Equation || marks.sign_list;
    let is_laid_out = marks.opening == Opening::AboveLabel;
    let could_be_lindo = !is_textbook && !marks.cplex_parts && marks.colon_labels == 0;

    if could_be_lindo && marks.lindo_statements {
        return read(Kind::Lindo);
    } else if !cplex.has_errors() {
        // A program may write odd names on purpose, but not half a pair of parentheses.
        let is_by_hand = is_textbook || !(is_laid_out || marks.cplex_parts);
        let lindo = || if could_be_lindo && marks.lindo_parts { sound(Kind::Lindo) } else { None };
        return match impression {
            Impression::SplitsParentheses => lindo().or_else(|| sound(Kind::Algebra)),
            Impression::HasOddNames if is_by_hand => lindo().or_else(|| sound(Kind::Algebra)),
            _ => None,
        }
        .unwrap_or(cplex);
    }

    let has_statements =
        (marks.semicolons || marks.block_comments) && !marks.subject_to && !is_textbook;
    let is_cut_short = impression == Impression::CutShort
        && is_laid_out
        && (is_named_lp || marks.colon_labels > marks.relations);
    if text.trim_start().starts_with("/*")
        || (has_statements && matches!(marks.opening, Opening::Colon | Opening::Absent))
    {
        read(Kind::LpSolve)
    } else if !is_textbook && (is_cut_short || (marks.cplex_parts && (is_laid_out || marks.end))) {
        cplex
    } else if could_be_lindo && marks.lindo_parts && marks.end {
        sound(Kind::Lindo).or_else(|| sound(Kind::Algebra)).unwrap_or_else(|| read(Kind::Lindo))
    } else {
        let algebra = read(Kind::Algebra);
        if !algebra.has_errors() {
            algebra
        } else if let Some(lindo) = (could_be_lindo && (marks.end || marks.lindo_parts))
            .then(|| sound(Kind::Lindo))
            .flatten()
        {
            lindo
        } else if algebra.is_void() || (!is_textbook && is_laid_out && marks.end) {
            cplex
        } else {
            algebra
        }
    }
}

//! Each rule of the MPS and LP readers has a file, whose `expect:` comment gives the model in it.

use crate::support::{data, files_in, text_of};
use lplc::ir::{Interval, Number};
use lplc::{Program, ReadOptions};

/// `sense constant | name price bounds; ... | name terms limits; ...`, then `| warned` if it did.
pub fn outline(program: &Program) -> String {
    assert!(!program.has_errors(), "{:?}", program.diagnostics());
    let task = &program.run().tasks[0];
    let (model, sense) = (&task.model, if task.subtasks[0].sense.is_max() { "max" } else { "min" });
    let end = |end: &Option<Number>, infinity: &str| {
        end.as_ref().map_or(infinity.into(), Number::to_string)
    };
    let span = |interval: &Interval| {
        format!("{}..{}", end(&interval.lower, "-inf"), end(&interval.upper, "inf"))
    };
    let variables: Vec<_> = model
        .variables()
        .iter()
        .map(|x| format!("{} {} {}", x.name, x.price, span(&x.bounds)))
        .collect();
    let rows = model.constraints().iter().zip(model.by_rows()).map(|(row, terms)| {
        let terms: String =
            terms.iter().map(|(col, a)| format!("{a}*{} ", model.variables()[*col].name)).collect();
        format!("{} {terms}{}", row.name, span(&row.limits))
    });
    let warned = if program.diagnostics().is_empty() { "" } else { " | warned" };
    format!(
        "{sense} {} | {} | {}{warned}",
        model.constant(),
        variables.join("; "),
        rows.collect::<Vec<_>>().join("; ")
    )
}

#[test]
fn each_file_holds_the_model_it_says() {
    for path in ["mps", "lp"].into_iter().flat_map(|kind| files_in(data("formats"), kind)) {
        let text = text_of(&path);
        let expected = text.lines().find_map(|line| line.split_once("expect: ")).unwrap().1;
        assert_eq!(
            outline(&Program::read(&path, &ReadOptions::default()).unwrap()),
            expected,
            "{path:?}"
        );
        assert_eq!(
            outline(&Program::compile(&*text, &ReadOptions::default())),
            expected,
            "{path:?} by content"
        );
    }
}

#[test]
fn relax_keeps_the_bounds_of_binaries_and_sense_overrides_the_file() {
    let mut options = ReadOptions::default();
    (options.relax, options.sense) = (true, Some(lplc::ir::Sense::Maximize));
    let program = Program::compile(
        "Minimize x + y Subject To x + y <= 9\nBinary x\nGeneral y\nEnd",
        &options,
    );
    assert_eq!(outline(&program), "max 0 | x 1 0..1; y 1 0..inf | R1 1*x 1*y -inf..9 | warned");
}

#[test]
fn names_ignore_case_unless_they_are_quoted() {
    let deck = "taskname\nvariables Año(1) \"a\"(2) \"A\"(3) \"say \"\"hi\"\"\"(4) ₱1(5)\nformat free list\nconstraints año < 1\n\
                AÑO AÑO 1 año \"A\" 3 año \"say \"\"hi\"\"\" 4\nminimize\ntaskend\nstoprun";
    let expected = "min 0 | Año 1 0..inf; a 2 0..inf; A 3 0..inf; say \"hi\" 4 0..inf; ₱1 5 0..inf | año 1*Año 3*A 4*say \"hi\" -inf..1";
    assert_eq!(outline(&Program::compile(deck, &ReadOptions::default())), expected);
}

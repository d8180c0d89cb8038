//! What every fuzz target demands: no panic, and that whatever is read can be written, read back
//! and solved.

use lplc::ir::Answer;
use lplc::ir::formats::{Dialect, ir, lp, mps};
use lplc::{Format, Kind, Program, ReadOptions, Settings};
use std::time::Duration;

fn compile(bytes: &[u8], kind: Kind, strict: bool) -> Program {
    let mut options = ReadOptions::default();
    (options.kind, options.strict, options.relax) = (Some(kind), strict, true);
    Program::compile(bytes, &options)
}

pub fn exercise(bytes: &[u8], kind: Kind) {
    let program = compile(bytes, kind, bytes.len().is_multiple_of(8));
    // Telling the kind from the content must be as safe as reading is.
    if bytes.len() % 5 == 2 {
        Program::compile(bytes, &ReadOptions::default());
    }
    for message in program.diagnostics() {
        assert!(message.line >= 1 && message.excerpt.get(message.marked.clone()).is_some());
    }
    // Reading is far quicker than the rest, and gets most of the runs.
    if bytes.len() % 7 == 1 {
        write_back(&program);
        solve(&program, bytes.len());
    }
}

fn write_back(program: &Program) {
    let mut json = Vec::new();
    ir::write(program.run(), &mut json).unwrap();
    let again = compile(&json, Kind::Ir, false);
    // A range in MPS, or a sum in LP, can give a number past the limits.
    let is_past_limits = |program: &Program| {
        program.diagnostics().iter().any(|each| each.message.contains("past the limit"))
    };
    assert!(again.run() == program.run() || is_past_limits(&again), "{:?}", again.diagnostics());

    let mut algebra = Vec::new();
    if !program.has_errors() && program.write_algebra(&mut algebra).is_ok() {
        let again = compile(&algebra, Kind::Algebra, false);
        let first = |program: &Program| {
            let task = program.run().tasks.iter().find(|task| !task.subtasks.is_empty());
            task.map(|task| task.model.clone())
        };
        let text = String::from_utf8_lossy(&algebra);
        assert!(
            first(&again) == first(program) || is_past_limits(&again),
            "{text}{:?}",
            again.diagnostics()
        );
    }

    for task in &program.run().tasks {
        for problem in task
            .subtasks
            .iter()
            .map(|subtask| task.problem(subtask))
            .filter(|problem| !problem.model.variables().is_empty())
        {
            let (mut mps_file, mut lp_file) = (Vec::new(), Vec::new());
            let is_faithful = mps::write(&problem, "", Dialect::Portable, &mut mps_file)
                .unwrap()
                .warnings
                .is_empty();
            lp::write(&problem, "", Dialect::Extended, &mut lp_file).unwrap();
            for again in [compile(&mps_file, Kind::Mps, false), compile(&lp_file, Kind::Lp, false)]
            {
                assert!(
                    !again.has_errors() || !is_faithful || is_past_limits(&again),
                    "{:?}",
                    again.diagnostics()
                );
            }
        }
    }
}

/// `choice` picks the backend and the format.
fn solve(program: &Program, choice: usize) {
    let mut settings = Settings::default();
    (settings.time_limit, settings.explain, settings.interactive) =
        (Some(Duration::from_millis(50)), true, choice.is_multiple_of(5));
    settings.backend = choice.is_multiple_of(3).then(|| lplc::backends::named("revised").unwrap());
    let report = program.solve(&settings);
    assert!(!report.solutions().any(|solution| matches!(solution.answer, Answer::Failed(_))));
    report.render(
        [Format::Html, Format::Text, Format::Json, Format::Markdown, Format::Latex][choice % 5],
    );
}

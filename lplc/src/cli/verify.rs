//! `lplc verify`

use super::args::Reading;
use super::{Error, Exit, describe, diagnose, messages, output, read, subtasks};
use crate::audit::verify;
use crate::input;
use lpl_ir::printable;
use lpl_report::json;
use lpl_report::terminal::number;
use std::path::Path;

pub(super) fn run(file: &Path, result: &Path, reading: &Reading) -> Result<Exit, Error> {
    let program = read(file, reading)?;
    let mut exit = diagnose(file, program.diagnostics());
    let bytes = input::load(result).map_err(|error| Error::Read(result.into(), error))?;
    let saved = match bytes.and_then(input::decode).and_then(|file| json::read(&file.text)) {
        Ok(saved) => saved,
        Err(error) => {
            messages::print(result, [&error]);
            return Ok(Exit::Failed);
        }
    };
    let shape = program.run.tasks.iter().map(|task| task.subtasks.len());
    if !shape.eq(saved.tasks.iter().map(|task| task.subtasks.len())) {
        output::print("NOT VERIFIED: the result does not have the model's tasks and subtasks\n")?;
        return Ok(Exit::Failed);
    }

    let (mut out, mut verified, mut total) = (String::new(), 0, 0);
    for (index, _) in program
        .run
        .tasks
        .iter()
        .zip(&saved.tasks)
        .enumerate()
        .filter(|(_, (task, saved))| task.label != saved.label)
    {
        out += &format!("task {}: REJECTED: `label` does not match the model\n", index + 1);
        exit = Exit::Failed;
    }
    for ((place, task, subtask), saved) in
        subtasks(&program).zip(saved.tasks.iter().flat_map(|task| &task.subtasks))
    {
        let (ending, finding) = match verify::subtask(task, subtask, saved) {
            Err(flaw) => (Exit::Failed, format!("REJECTED: {flaw}")),
            Ok(_) if !saved.status.is_answer() => {
                (Exit::NoAnswer, format!("{}, so there is nothing to verify", saved.status))
            }
            Ok(solved) => {
                let optimum = solved
                    .checked
                    .objective
                    .as_ref()
                    .map_or(String::new(), |objective| format!(" at {}", number(objective)));
                let how = match solved.checked.proved {
                    true => "proved in exact arithmetic".into(),
                    false => format!(
                        "checked in floating point (worst violation {:.0e})",
                        solved.checked.worst_violation
                    ),
                };
                (Exit::Done, format!("{}{optimum}, {how}", saved.status))
            }
        };
        let mut shown = subtask.clone();
        if saved.problem == lpl_ir::Form::Dual {
            super::run::dualise(&mut shown);
        }
        out += &format!("{}: {}\n", describe(place, &shown), printable(&finding));
        (verified, total, exit) =
            (verified + usize::from(ending == Exit::Done), total + 1, exit.max(ending));
    }
    if saved.tasks.iter().flat_map(|task| &task.subtasks).any(|each| !each.parametric.is_empty()) {
        out += "Parametric curves are not checked, for that would take solving.\n";
    }
    exit = exit.max(if total == 0 { Exit::NoAnswer } else { Exit::Done });
    output::print(&format!(
        "{out}{}: {verified} of {total} subtasks\n",
        if exit == Exit::Done { "VERIFIED" } else { "NOT VERIFIED" }
    ))?;
    Ok(exit)
}

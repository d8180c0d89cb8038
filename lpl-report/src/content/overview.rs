//! The table that compares a task's subtasks.

use super::Medium;
use crate::TaskResults;
use crate::document::Column::{Numbers, Words};
use crate::document::{Page, Section, Text};
use lpl_ir::{Form, Status};

/// The most variables whose values the comparison shows.
const VARIABLES: usize = 6;

pub(super) fn comparison(task: &TaskResults, number: usize, medium: Medium) -> Option<Page> {
    let [.., _, last] = &task.subtasks[..] else { return None };
    let variables =
        if task.model.variables().len() <= VARIABLES { task.model.variables() } else { &[] };
    let headings: Vec<_> =
        [Words("Subtask"), Words("Problem"), Words("Status"), Numbers("Objective")]
            .into_iter()
            .chain(variables.iter().map(|variable| Numbers(&variable.name)))
            .collect();
    let rows = task.subtasks.iter().zip(1..).map(|(solved, index)| {
        let point = solved.outcome.answer.point().filter(|_| {
            solved.status() == Status::Optimal && solved.subtask.problem == Form::Primal
        });
        let value = |name: &str| {
            Some(&point?[solved.problem.model.variables().iter().position(|v| v.name == name)?])
        };
        let first: [Text; 4] = [
            format!("{number}.{index}").into(),
            solved.subtask.command().into(),
            solved.status().to_string().into(),
            solved.checked.objective.as_ref().into(),
        ];
        first
            .into_iter()
            .chain(variables.iter().map(|variable| value(&variable.name).into()))
            .collect()
    });
    Some(Page {
        heading: task.label.clone(),
        title: format!("Task {number}: the subtasks compared"),
        style: last.subtask.options.numbers,
        task: Some(number),
        verdict: None,
        sections: vec![Section::new("", medium.table(&headings, rows))],
    })
}

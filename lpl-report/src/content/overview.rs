//! The table that compares a task's subtasks.

use super::Medium;
use crate::document::{Page, Section, Text};
use crate::{Solved, TaskResults};
use lpl_ir::{Form, Status};

/// The most variables whose values the comparison shows.
const VARIABLES: usize = 6;

pub(super) fn command(solved: &Solved) -> String {
    let subtask = &solved.subtask;
    format!("{} {} {}", subtask.sense.keyword(), subtask.problem.keyword(), subtask.name)
}

pub(super) fn comparison(task: &TaskResults, number: usize, medium: Medium) -> Option<Page> {
    let [.., _, last] = &task.subtasks[..] else { return None };
    let variables =
        if task.model.variables().len() <= VARIABLES { task.model.variables() } else { &[] };
    let names: Vec<String> =
        variables.iter().map(|variable| format!("#{}", variable.name)).collect();
    let headings: Vec<&str> = ["Subtask", "Problem", "Status", "#Objective"]
        .into_iter()
        .chain(names.iter().map(|name| &**name))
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
            command(solved).into(),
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
        verdict: None,
        sections: vec![Section::new("", medium.table(&headings, rows))],
    })
}

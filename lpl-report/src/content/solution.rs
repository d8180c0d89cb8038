//! The answer and its certificate, as tables.

use super::{Medium, paragraph};
use crate::Solved;
use crate::document::Column::{Numbers, Words};
use crate::document::{Block, Column, Section, Table, Text, text};
use crate::results::bound_met;
use lpl_ir::{Constraint, Interval, Side, Standing, Status, Value};

pub(super) fn sections(solved: &Solved, medium: Medium) -> Vec<Section> {
    let (model, answer) = (&*solved.problem.model, &solved.outcome.answer);
    let names = model.variables().iter().map(|variable| &variable.name);
    match (answer.point(), answer.ray(), answer.farkas()) {
        (Some(point), ..) if solved.status() == Status::Optimal => {
            vec![Section::new(
                "Solution",
                variables(solved, point, medium)
                    .into_iter()
                    .chain(constraints(solved, medium))
                    .collect(),
            )]
        }
        (Some(point), Some(ray), _) => {
            let mut blocks = vec![paragraph(
                "Start at the point, and add any positive multiple of the ray. Every constraint still holds, and the objective improves without end.",
            )];
            let rows = names
                .zip(point.iter().zip(ray))
                .map(|(name, (x, rate))| vec![name.into(), x.into(), rate.into()]);
            blocks
                .extend(medium.table(&[Words("Variable"), Numbers("Point"), Numbers("Ray")], rows));
            vec![Section::new("Why there is no optimum", blocks)]
        }
        (.., Some(_)) if solved.explanation.is_some() => Vec::new(),
        (.., Some(farkas)) => {
            vec![Section::new("Why there is no solution", multipliers(solved, farkas, medium))]
        }
        _ => Vec::new(),
    }
}

fn multipliers(solved: &Solved, farkas: &[Value], medium: Medium) -> Vec<Block> {
    let model = &*solved.problem.model;
    if let Some(col) = model.crossed_bounds() {
        return vec![paragraph(text![
            "The lower bound of ",
            &model.variables()[col].name,
            " is above its upper bound."
        ])];
    }
    let used = model.constraints().iter().zip(farkas).filter(|(_, y)| !y.is_zero());
    let rows = used.map(|(row, y)| {
        let side = Side::of_multiplier(y.signum());
        vec![(&row.name).into(), sign(side).into(), row.limits.at(side).into(), y.into()]
    });
    let intro = paragraph(
        "Multiply these constraints as shown and add them up. The sum is a ≥ inequality that no values within the variables' bounds satisfy.",
    );
    [intro]
        .into_iter()
        .chain(medium.table(
            &[Words("Constraint"), Words("Sign"), Numbers("RHS"), Numbers("Multiplier")],
            rows,
        ))
        .collect()
}

pub(super) fn sign(side: Side) -> &'static str {
    if side == Side::Upper { "≤" } else { "≥" }
}

fn variables(solved: &Solved, point: &[Value], medium: Medium) -> Vec<Block> {
    let (rates, basis) = (&solved.checked.reduced_costs, &solved.outcome.basis);
    let mut headings = vec![Words("Variable"), Numbers("Value"), Numbers("Price")];
    headings.extend((!rates.is_empty()).then_some(Numbers("Reduced cost")));
    headings.extend(basis.as_ref().map(|_| Words("Status")));
    let rows = solved.problem.model.variables().iter().zip(point).enumerate().map(
        |(index, (variable, value))| {
            let standing = basis.as_ref().map(|basis| match basis.variables[index] {
                Standing::Basic => "basic",
                _ if variable.bounds.is_point() => "fixed",
                Standing::AtLower if !value.is_zero() => "at lower bound",
                Standing::AtUpper => "at upper bound",
                _ => "nonbasic",
            });
            let mut row = Vec::with_capacity(5);
            row.extend([(&variable.name).into(), value.into(), (&variable.price).into()]);
            row.extend(
                rates.get(index).map(Text::from).into_iter().chain(standing.map(Text::from)),
            );
            row
        },
    );
    medium.table(&headings, rows)
}

/// How far `activity` is from the nearer of its limits.
fn slack(limits: &Interval, activity: &Value) -> Option<Value> {
    let distances = limits.finite_ends().map(|(_, limit)| (activity - limit).abs());
    distances.reduce(|lower, upper| if upper < lower { upper } else { lower })
}

fn constraints(solved: &Solved, medium: Medium) -> Vec<Block> {
    let duals = solved.outcome.answer.duals().unwrap_or(&[]);
    let headings = [
        Words("Constraint"),
        Numbers("Activity"),
        Words("Sign"),
        Numbers("RHS"),
        Numbers("Slack"),
        Numbers("Dual"),
    ];
    let all = solved.problem.model.constraints().iter().zip(&solved.checked.activities).enumerate();
    let rows = all.map(|(index, (Constraint { name, limits, .. }, activity))| {
        let (sign, rhs) = match limits.ends() {
            Some((value, _)) if limits.is_point() => ("=", value.into()),
            Some((lower, upper)) => ("in", text![lower, " to ", upper]),
            None if limits.upper.is_some() => (sign(Side::Upper), limits.upper.as_ref().into()),
            None => (sign(Side::Lower), limits.lower.as_ref().into()),
        };
        let first =
            [name.into(), activity.into(), sign.into(), rhs, slack(limits, activity).into()];
        first.into_iter().chain(duals.get(index).map(Text::from)).collect()
    });
    medium.table(&headings[..headings.len() - usize::from(duals.is_empty())], rows)
}

/// Each slack beside the variable of the other problem that it pairs with.
pub(super) fn complementary_slackness(solved: &Solved) -> Vec<Block> {
    let (model, answer) = (&*solved.problem.model, &solved.outcome.answer);
    let (Some(point), Some(duals)) = (answer.point(), answer.duals()) else { return Vec::new() };
    let zero = |first: bool, second: bool, names: [&str; 2]| {
        match (first, second) {
            (true, true) => "both",
            (true, false) => names[0],
            _ => names[1],
        }
        .into()
    };
    let rows = model.constraints().iter().zip(&solved.checked.activities).zip(duals).map(
        |((row, activity), dual)| {
            let binds = bound_met(&row.limits, activity).is_some();
            vec![
                (&row.name).into(),
                slack(&row.limits, activity).into(),
                dual.into(),
                zero(binds, dual.is_zero(), ["slack", "dual"]),
            ]
        },
    );
    let cols = model.variables().iter().zip(point).zip(&solved.checked.reduced_costs).map(
        |((variable, value), rate)| {
            let rests = bound_met(&variable.bounds, value).is_some();
            let room = slack(&variable.bounds, value).map_or("free".into(), Text::from);
            vec![
                (&variable.name).into(),
                room,
                rate.into(),
                zero(rests, rate.is_zero(), ["distance", "reduced cost"]),
            ]
        },
    );
    let side = |title: &str, headings: &[Column<'_>], rows| {
        Section::new(title, vec![Block::Table(Table::new(headings, rows))])
    };
    vec![
        paragraph(
            "Complementary slackness: in each pair below at least one number is 0. A constraint with room to spare is worth nothing, and a variable leaves its bound only if its dual constraint is tight.",
        ),
        Block::Beside(vec![
            side(
                "Constraints",
                &[Words("Name"), Numbers("Slack"), Numbers("Dual"), Words("Zero")],
                rows.collect(),
            ),
            side(
                "Variables",
                &[Words("Name"), Numbers("From bound"), Numbers("Reduced cost"), Words("Zero")],
                cols.collect(),
            ),
        ]),
    ]
}

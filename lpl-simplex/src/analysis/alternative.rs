//! Another optimal solution, or the proof that there is none.
//!
//! Holding every member with a non-zero reduced cost at its bound leaves just the optimal points.
//! There is a second one exactly if, among them, some other nonbasic member can leave its value.

use super::inner_request;
use crate::exact::{End, System, Vertex};
use crate::{Halt, revised};
use lpl_ir::analysis::Explanation;
use lpl_ir::{Basis, Interval, Model, Number, Problem, Request, Sense, Standing, Value};

/// Looks for an optimum other than that of `basis`, or without one for any two. The answer is exact if `exact`.
pub fn alternative(
    problem: &Problem,
    basis: Option<&Basis>,
    exact: bool,
    request: &Request<'_>,
) -> Result<Explanation, Halt> {
    let first_request = inner_request(request, None);
    // Floating point might walk away from the basis, so one that is given is solved exactly at once.
    let (first, end) = match basis {
        None => revised::solve_exactly(problem, &first_request)?,
        Some(basis) => {
            let mut vertex =
                Vertex::new(System::new(problem), basis.standings().collect(), &first_request)?;
            let end = vertex.solve()?;
            (vertex, end)
        }
    };
    if !matches!(end, End::Optimal) {
        return Err(Halt::Unconfirmed);
    }
    let mut face = first.system.bounds.clone();
    // Each trial is a set of members, and the way that each is pushed.
    let mut trials = vec![Vec::new()];
    for (member, bounds) in face.iter_mut().enumerate() {
        match first.standings[member] {
            _ if first.d.sign(member) != 0 => *bounds = Interval::exactly(first.x.get(member)),
            Standing::Free => trials.extend([vec![(member, 1)], vec![(member, -1)]]),
            _ => trials[0].extend(
                [1, -1]
                    .into_iter()
                    .filter(|&sign| first.can_move(member, sign))
                    .map(|sign| (member, sign)),
            ),
        }
    }

    let start = first.basis();
    let request = inner_request(request, Some(&start));
    for pushes in trials.iter().filter(|pushes| !pushes.is_empty()) {
        let trial = pushing(&problem.model, &face, pushes);
        let (second, end) = revised::solve_exactly(&trial, &request)?;
        let value = |member: usize| match &end {
            End::Unbounded(ray) => &second.x.get(member) + &ray.get(member),
            _ => second.x.get(member),
        };
        if pushes.iter().any(|&(member, _)| value(member) != first.x.get(member)) {
            let point =
                (0..first.system.variables()).map(|member| Value::of(&value(member), exact));
            return Ok(Explanation::Alternative(point.collect()));
        }
    }
    Ok(Explanation::Unique)
}

/// The problem of pushing members as far as they go within the bounds of `face`.
fn pushing(model: &Model, face: &[Interval], pushes: &[(usize, i32)]) -> Problem {
    let mut weights = vec![Number::ZERO; face.len()];
    pushes.iter().for_each(|&(member, sign)| weights[member] = i64::from(sign).into());
    let count = model.variables().len();
    let mut pushed = model.clone();
    for (col, bounds) in model.cols().zip(face) {
        let through_rows: Number =
            model.column(col).map(|(row, a)| a * &weights[count + row.index()]).sum();
        pushed.set_price(col, &weights[col] + &through_rows);
        pushed.set_bounds(col, bounds.clone());
    }
    model
        .rows()
        .zip(&face[count..])
        .for_each(|(row, limits)| pushed.set_limits(row, limits.clone()));
    Problem::new("", Sense::Maximize, pushed)
}

//! COIN-OR's `clp`. Its binary solution file keeps every digit; its text one gives the status.

use super::process::{MODEL, Workspace};
use super::verdict::{Trouble, Verdict};
use lpl_ir::Problem;

pub(super) fn solve(workspace: &Workspace<'_>, problem: &Problem) -> Result<Verdict, Trouble> {
    workspace.run(&[
        MODEL,
        "-solve",
        "-saveSolution",
        "solution.bin",
        "-solution",
        "solution.txt",
    ])?;
    match workspace.text("solution.txt")?.split_whitespace().next() {
        Some("Optimal") => {}
        Some("Infeasible") => return Ok(Verdict::Infeasible),
        Some("Unbounded") => return Ok(Verdict::NoOptimum),
        _ => return Err(workspace.no_answer()),
    }
    // Two 32-bit counts, then doubles: the objective, activities, duals, values and reduced costs.
    let bytes = workspace.bytes("solution.bin")?;
    let numbers: Vec<f64> =
        bytes.as_chunks().0.iter().skip(1).map(|&double| f64::from_ne_bytes(double)).collect();
    let (rows, cols) = (problem.model.constraints().len(), problem.model.variables().len());
    if numbers.len() != 1 + 2 * (rows + cols) {
        return Err(Trouble::unreadable());
    }
    let (duals, values) = numbers[1 + rows..].split_at(rows);
    Ok(Verdict::Optimal {
        point: values[..cols].to_vec(),
        duals: Some(duals.to_vec()),
        objective: Some(numbers[0]),
    })
}

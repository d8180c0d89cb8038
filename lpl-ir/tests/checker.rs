//! The checker accepts certificates worked out by hand, and rejects each way of spoiling them.

use lpl_ir::formats::{Integers, lp};
use lpl_ir::{Answer, Number, Rejection, Value, check};

const OPTIMAL: &str =
    "Maximize 3 x + 5 y Subject To\n a: x <= 4\n b: 2 y <= 12\n c: 3 x + 2 y <= 18\nEnd";
const INFEASIBLE: &str = "Minimize x + y Subject To\n a: x + y <= 1\n b: x + 2 y >= 3\nEnd";
const UNBOUNDED: &str = "Maximize x + y Subject To\n a: x - y <= 1\nEnd";

/// Checks an answer made from two lists, both exactly and in floating point, which must agree.
fn verdict(model: &str, lists: [&str; 2]) -> Result<(), String> {
    let task = lp::read(model, Integers::Refuse).run.tasks.remove(0);
    let problem = task.problem(&task.subtasks[0]);
    let [exact, float] = [true, false].map(|exact| {
        let value = |text: &str| text.parse::<Number>().map(|number| Value::of(&number, exact));
        let [first, second] =
            lists.map(|list| list.split_whitespace().flat_map(value).collect::<Vec<_>>());
        let answer = match model {
            OPTIMAL => Answer::Optimal { point: first, duals: Some(second) },
            INFEASIBLE => Answer::Infeasible { farkas: Some(first) },
            _ => Answer::Unbounded { point: Some(first), ray: Some(second) },
        };
        let checked = check(&problem, &answer)
            .map_err(|rejection| format!("{rejection:?}").split('(').next().map(String::from));
        checked
            .map(|checked| assert!(checked.certified && checked.proved == exact))
            .map_err(Option::unwrap_or_default)
    });
    assert_eq!(exact, float, "{lists:?}");
    exact
}

#[test]
fn true_certificates_pass() {
    assert_eq!(verdict(OPTIMAL, ["2 6", "0 3/2 1"]), Ok(()));
    assert_eq!(verdict(INFEASIBLE, ["-2 1", ""]), Ok(()));
    assert_eq!(verdict(UNBOUNDED, ["1 0", "1 1"]), Ok(()));
}

#[test]
fn tampered_certificates_fail() {
    let cases = [
        (OPTIMAL, ["2 7", "0 3/2 1"], "Constraint"),
        (OPTIMAL, ["-1 6", "0 3/2 1"], "Bound"),
        (OPTIMAL, ["0 6", "0 3/2 1"], "Dual"),
        (OPTIMAL, ["2 6", "0 1 1"], "ReducedCost"),
        (OPTIMAL, ["4 3", "-9/2 0 5/2"], "Dual"),
        (OPTIMAL, ["2 6", "0 3/2"], "Malformed"),
        (INFEASIBLE, ["2 -1", ""], "FarkasSign"),
        (INFEASIBLE, ["-1 1", ""], "FarkasSign"),
        (INFEASIBLE, ["-3 1", ""], "NoContradiction"),
        (INFEASIBLE, ["0 0", ""], "NoContradiction"),
        (UNBOUNDED, ["2 0", "1 1"], "Constraint"),
        (UNBOUNDED, ["1 0", "1 0"], "RayBlocked"),
        (UNBOUNDED, ["1 0", "-1 2"], "RayBlocked"),
        (UNBOUNDED, ["1 0", "0 0"], "RayIdle"),
    ];
    for (model, lists, rejection) in cases {
        assert_eq!(verdict(model, lists), Err(rejection.into()), "{lists:?}");
    }
}

#[test]
fn exact_answers_get_no_tolerance_and_floats_must_be_finite() {
    let task = lp::read(OPTIMAL, Integers::Refuse).run.tasks.remove(0);
    let problem = task.problem(&task.subtasks[0]);
    let exact = |text: &str| Value::Exact(text.parse().unwrap());
    let judge = |y: Value| {
        check(
            &problem,
            &Answer::Optimal {
                point: vec![exact("2"), y],
                duals: Some(["0", "3/2", "1"].map(exact).into()),
            },
        )
    };
    assert!(matches!(
        judge(exact(&format!("6.{}1", "0".repeat(500)))),
        Err(Rejection::Constraint(..))
    ));
    assert!(
        judge(Value::Float(6.0 + 1e-12))
            .is_ok_and(|checked| !checked.proved && checked.worst_violation > 0.0)
    );
    assert_eq!(judge(Value::Float(f64::NAN)).err(), Some(Rejection::Malformed("values")));
    assert!(judge(Value::Float(1e308)).is_err());
}

fn float_check(
    model: &str,
    answer: impl Fn(Vec<Value>, Vec<Value>) -> Answer,
    lists: [&[f64]; 2],
) -> bool {
    let task = lp::read(model, Integers::Refuse).run.tasks.remove(0);
    let [first, second] = lists.map(|list| list.iter().map(|&value| Value::Float(value)).collect());
    check(&task.problem(&task.subtasks[0]), &answer(first, second)).is_ok()
}

#[test]
fn large_terms_that_cancel_hide_nothing() {
    let optimal = |point, duals| Answer::Optimal { point, duals: Some(duals) };
    let farkas = |farkas, _| Answer::Infeasible { farkas: Some(farkas) };
    let ray = |point, ray| Answer::Unbounded { point: Some(point), ray: Some(ray) };
    for big in [1e7, 1e10, 1e13, 1e17, 1e100] {
        let contradiction = "Minimize x - y Subject To\n x - y >= 10\n x - y <= 0\nEnd";
        assert!(!float_check(contradiction, optimal, [&[big + 10.0, big], &[1.0, 0.0]]));
        let twice = "Minimize x + 2 y Subject To\n x + y = 1\n x + y = 1\nEnd";
        assert!(!float_check(twice, optimal, [&[0.0, 1.0], &[big + 2.0, -big]]));
        let feasible = "Minimize x Subject To\n x >= 1\n x - y = 0\n x - y = 0\nEnd";
        assert!(!float_check(feasible, farkas, [&[1.0, big, -big], &[]]));
        let bounded = "Maximize x Subject To\n x + y - z <= 1\n y - z >= 0\nEnd";
        assert!(!float_check(bounded, ray, [&[0.0; 3], &[1.0, big, big]]));
        let slope = "Minimize x - 0.9999999 y Subject To\n x - y = 0\nEnd";
        assert!(!float_check(slope, optimal, [&[big, big], &[1.0]]));
    }
}

#[test]
fn small_errors_count_by_what_they_are_worth() {
    let optimal = |point, duals| Answer::Optimal { point, duals: Some(duals) };
    let magnified = "Minimize x Subject To 1e9 x <= -1 End";
    assert!(!float_check(magnified, optimal, [&[-1e-9], &[0.0]]));
    let tiny_price = "Minimize 10 w - 1e-8 x Subject To w >= 1 End";
    assert!(!float_check(tiny_price, optimal, [&[1.0, 0.0], &[10.0]]));

    // Each variable falls short by less than the tolerance, and all together by more.
    let terms: String = (0..100).map(|index| format!(" + x{index}")).collect();
    let many = format!("Minimize {terms} Subject To {terms} >= 0 End");
    assert!(!float_check(&many, optimal, [&[5e-7; 100], &[0.0]]));
    assert!(float_check(&many, optimal, [&[5e-9; 100], &[0.0]]));
}

//! Every native way of solving a problem gives the same answer, with a certificate that passes.

use crate::random::{disguised, for_all, problems};
use crate::support::{example, optimum, problem, result, solved};
use lpl_simplex::{Revised, Tableau};
use lplc::ir::{
    Backend, Basis, Method, Options, PivotRule, Request, Standing, Status, Value, check,
};
use proptest::prelude::*;
use std::cell::RefCell;

#[test]
fn all_methods_and_rules_agree() {
    let seen = RefCell::new(Vec::new());
    for_all(1500, problems(true), |problem| {
        let (status, objective) = optimum(&problem);
        seen.borrow_mut().push(status);
        for (&method, rule) in Method::ALL
            .iter()
            .flat_map(|method| [(method, PivotRule::Charnes), (method, PivotRule::Bland)])
        {
            let mut options = Options::default();
            (options.method, options.pivot_rule) = (Some(method), Some(rule));
            let (outcome, checked) = solved(&Tableau::default(), &problem, options, true);
            assert_eq!(
                (outcome.answer.status(), checked.objective),
                (status, objective.clone().map(Value::from)),
                "{method:?} {rule:?}"
            );
        }
    });
    for status in [Status::Optimal, Status::Infeasible, Status::Unbounded] {
        assert!(
            seen.borrow().iter().filter(|&&each| each == status).count() > 150,
            "too few problems are {status}"
        );
    }
}

#[test]
fn primal_and_dual_agree() {
    for_all(1500, problems(true), |problem| {
        let (primal, dual) = (optimum(&problem), optimum(&problem.dual()));
        match primal.0 {
            Status::Optimal => assert_eq!(dual, primal),
            Status::Unbounded => assert_eq!(dual.0, Status::Infeasible),
            _ => assert_ne!(dual.0, Status::Optimal),
        }
    });
}

#[test]
fn revised_agrees_with_tableau_in_any_units() {
    for_all(
        5000,
        (problems(true), any::<u64>(), 0..5, any::<bool>()),
        |(problem, seed, reach, summary)| {
            let (status, objective) = optimum(&problem);
            let (problem, mut options) = (disguised(&problem, seed, reach), Options::default());
            options.summary = summary;
            let (outcome, checked) = solved(&Revised::default(), &problem, options.clone(), true);
            assert_eq!(
                (outcome.answer.status(), checked.objective),
                (status, objective.clone().map(Value::from))
            );
            let (outcome, checked) = solved(&Revised::default(), &problem, options, false);
            assert_eq!(outcome.answer.status(), status);
            assert!(
                checked
                    .objective
                    .zip(objective)
                    .is_none_or(|(float, exact)| (&float - &exact).to_f64().abs() < 1e-7)
            );
        },
    );
}

#[test]
fn revised_recovers_from_any_start() {
    let standing = prop_oneof![
        Just(Standing::Basic),
        Just(Standing::AtLower),
        Just(Standing::AtUpper),
        Just(Standing::Free)
    ];
    for_all(
        1500,
        (problems(true), proptest::collection::vec(standing, 10)),
        |(problem, standings)| {
            let basis = Basis::new(
                standings[..problem.model.variables().len()].into(),
                standings[5..][..problem.model.constraints().len()].into(),
            );
            let mut request = Request::default();
            (request.start, request.exact) = (Some(&basis), true);
            let answer = Revised::default().solve(&problem, &request).answer;
            let (status, objective) = optimum(&problem);
            assert_eq!(
                (answer.status(), check(&problem, &answer).unwrap().objective),
                (status, objective.map(Value::from))
            );
        },
    );
}

#[test]
fn exact_pivots_on_where_floating_point_is_blind() {
    let cases = [
        (
            "Maximize x + 1.00000000000000000001 y Subject To x + y <= 1 End",
            "100000000000000000001/100000000000000000000",
        ),
        (
            "Maximize x + y Subject To\n x + y <= 1\n 3 x + 3 y <= 2.99999999999999999997\nEnd",
            "99999999999999999999/100000000000000000000",
        ),
        ("Minimize x Subject To 1e-400 x >= 1e-399 End", "10"),
        ("Maximize x Subject To 4611686018427387847 x <= 4611686018427387847 End", "1"),
    ];
    for (model, optimum) in cases {
        assert_eq!(
            result("--backend revised --exact", model)["objective"]["exact"],
            optimum,
            "{model}"
        );
    }
    let status = |model| result("--backend revised --exact", model)["status"].take();
    assert_eq!(
        status("Minimize x Subject To\n x + y >= 1.00000000000000000001\n x + y <= 1\nEnd"),
        "infeasible"
    );
    assert_eq!(
        status("Maximize 1.00000000000000000001 x - y Subject To x - y <= 1 End"),
        "unbounded"
    );
}

#[test]
fn exact_arithmetic_alone_solves_what_floats_cannot_hold() {
    for_all(300, (problems(true), any::<u64>()), |(problem, seed)| {
        let (outcome, checked) =
            solved(&Revised::default(), &disguised(&problem, seed, 200), Options::default(), true);
        let (status, objective) = optimum(&problem);
        assert_eq!(
            (outcome.answer.status(), checked.objective),
            (status, objective.map(Value::from))
        );
    });
}

#[test]
fn only_the_naive_rule_cycles_on_beales_example() {
    let naive = result("--pivot-rule naive", example("cycling"));
    assert_eq!(
        (naive["status"].as_str(), naive["iterations"].as_array().unwrap().len()),
        (Some("cycling"), 6)
    );
    for rule in ["charnes", "bland"] {
        assert_eq!(
            result(&format!("--pivot-rule {rule}"), example("cycling"))["objective"]["exact"],
            "-5/4"
        );
    }
}

#[test]
fn a_solve_that_needs_exactly_the_limit_still_ends() {
    let cube = problem(example("klee-minty"));
    for backend in [&Tableau::default() as &dyn Backend, &Revised::default()] {
        let run = |limit| {
            let mut request = Request::default();
            (request.options.iterations, request.options.summary) = (limit, true);
            let outcome = backend.solve(&cube, &request);
            (outcome.answer.status(), outcome.trace.unwrap().iterations.len() as u64)
        };
        let needed = run(None).1;
        assert!(needed == 7 || backend.name() == "revised");
        assert_eq!(run(Some(needed)), (Status::Optimal, needed));
        assert_eq!(run(Some(needed - 1)), (Status::IterationLimit, needed - 1));
    }
}

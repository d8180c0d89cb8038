//! Where floating point and exact arithmetic part, the answer is the exact one or says so.

use crate::random::awkward;
use crate::support::{Ran, data, example, lplc, text_of};
use lplc::ir::{Conclusion, Run};
use lplc::{Program, Report, Settings};
use serde_json::Value as Json;

pub fn case(name: &str) -> String {
    text_of(data("answers").join(name))
}

fn run(name: &str, flags: &str) -> (Json, Ran) {
    let ran = lplc(&format!("run - --format json {flags}"), case(name));
    (ran.json()["tasks"][0]["subtasks"][0].take(), ran)
}

#[test]
fn tiny_prices_and_huge_coefficients_are_not_overlooked() {
    for flags in ["", "--explain", "--no-proof", "--no-proof --explain"] {
        let flags = format!("--backend revised {flags}");
        let (tiny, ran) = run("tiny-price.lp", &flags);
        assert_eq!((tiny["objective"]["value"].as_f64(), &*ran.err), (Some(-9996.25), ""));
        let (unbounded, ran) = run("tiny-price-unbounded.lp", &flags);
        assert_eq!((unbounded["status"].as_str(), &*ran.err), (Some("unbounded"), ""));
        let (infeasible, ran) = run("huge-coefficient.lp", &flags);
        assert_eq!((infeasible["status"].as_str(), &*ran.err), (Some("infeasible"), ""));
    }
}

#[test]
fn rounding_in_the_data_is_named_from_both_sides() {
    for flags in ["--backend revised", "--backend revised --explain"] {
        let (kept, ran) = run("rounded-thirds.lp", flags);
        assert!(
            kept["proved"] == false
                && (kept["objective"]["value"].as_f64().unwrap() - 300.0).abs() < 1e-9
        );
        assert!(ran.err.contains("exactly as written the problem is infeasible"), "{ran:?}");
        assert_eq!(ran.err.matches("warning").count(), 1);
    }
    for flags in ["--backend tableau", "--backend revised --exact"] {
        let (exact, ran) = run("rounded-thirds.lp", flags);
        assert!(exact["proved"] == true && exact["status"] == "infeasible");
        assert!(
            ran.err.contains("other solvers will differ") && ran.err.contains("optimum is 300")
        );
    }
    let (kept, ran) = run("nearly-parallel.lp", "--backend revised");
    assert!(kept["objective"]["value"] == -12.5 || ran.err.contains("the optimum is -12.5"));
}

#[test]
fn a_proof_comes_unasked_with_exact_ranges() {
    let (proved, _) = run("far-range.lp", "--backend revised --ranges");
    let (by_hand, _) = run("far-range.lp", "--backend tableau --ranges");
    let upper = |result: &Json| result["constraints"][1]["rhs_range"][1].clone();
    assert!(upper(&proved) == upper(&by_hand) && upper(&proved)["exact"].is_string());
    assert!((upper(&proved)["value"].as_f64().unwrap() / 6.67e10 - 1.0).abs() < 1e-3);

    let skipped = lplc("run - --backend revised --no-proof", example("transport")).ok();
    assert!(skipped.contains("unproved") && skipped.contains("--exact"));
    assert_eq!(lplc("run - --exact --no-proof", "").code, 2);
}

/// A dense square system of long decimals, whose solution has thousands of digits.
#[test]
fn past_the_budget_the_answer_is_unproved_and_says_so() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut row = |own: usize| -> String {
        let term =
            |col| format!(" + {}.{} x{col}", if col == own { 900 } else { 1 }, random.u64(..));
        (0..90).map(term).collect()
    };
    let rows: String = (0..90).map(|index| format!("{} = 1\n", row(index))).collect();
    let model = format!("Minimize x0 Subject To\n{rows}End");
    let report = lplc("run -", &*model).ok();
    assert!(report.contains("unproved") && report.contains("--exact"));
    assert!(lplc("run - --exact", &*model).ok().contains("is proved"));
}

pub fn solve(program: &Program, backend: &str, change: impl FnOnce(&mut Settings)) -> Report {
    let mut settings = Settings::default();
    settings.backend = Some(lplc::backends::named(backend).unwrap());
    change(&mut settings);
    program.solve(&settings)
}

#[test]
fn revised_equals_tableau_or_warns() {
    let mut warned = 0;
    for seed in 0..6_000 {
        let program = Program::try_from(Run::of_problem("", awkward(seed))).unwrap();
        let [by_hand, revised] = ["tableau", "revised"].map(|name| solve(&program, name, |_| {}));
        let conclusion = |report: &Report| {
            let solution = report.solution().unwrap();
            Conclusion::new(solution.answer.status(), solution.checked)
        };
        let warnings = [&by_hand, &revised].map(|report| report.diagnostics().count());
        assert!(by_hand.solution().unwrap().checked.proved);
        if revised.solution().unwrap().checked.proved {
            assert_eq!((conclusion(&revised), warnings), (conclusion(&by_hand), [0, 0]), "{seed}");
        } else {
            let truth = lpl_report::terminal::conclusion(&conclusion(&by_hand));
            assert!(
                revised.diagnostics().any(|warning| warning.message.contains(&truth)),
                "{seed}"
            );
            assert_eq!(warnings, [1, 1], "{seed}");
            warned += 1;
        }
    }
    assert!((20..600).contains(&warned), "{warned}");
}

#[test]
fn a_well_scaled_model_gets_no_warning() {
    crate::random::for_all(2_000, crate::random::problems(true), |problem| {
        let program = Program::try_from(Run::of_problem("", problem)).unwrap();
        for report in ["tableau", "revised"].map(|name| solve(&program, name, |_| {})) {
            assert!(report.solution().unwrap().checked.proved && report.diagnostics().count() == 0);
        }
    });
}

#[test]
fn a_bare_word_of_infeasible_is_confirmed_or_refused() {
    use lplc::ir::{Answer, Backend, Outcome, Problem, Request};
    struct Pessimist;
    impl Backend for Pessimist {
        fn name(&self) -> &str {
            "pessimist"
        }
        fn solve(&self, _: &Problem, _: &Request<'_>) -> Outcome {
            Answer::Infeasible { farkas: None }.into()
        }
    }
    let report = |model: String, time_limit| {
        let mut settings = Settings::default();
        settings.backend = Some(std::sync::Arc::new(Pessimist));
        settings.time_limit = time_limit;
        let text = Program::compile(model, &Default::default())
            .solve(&settings)
            .render(lplc::Format::Text);
        text.split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let refuted = report(case("clp-says-infeasible.lp"), None);
    assert!(refuted.contains(">>> FAILED") && refuted.contains("the problem is unbounded"));
    assert!(report(example("infeasible"), None).contains("from revised. The answer is proved"));
    assert!(
        report(example("diet"), Some(Default::default())).contains("INFEASIBLE. So says pessimist")
    );
}

//! Solving an integer system exactly by p-adic lifting (Dixon).
//!
//! One factorisation modulo a prime `p` gives the solution's base-`p` digits one at a time: solve
//! for a digit, subtract what it explains, and divide the residual by `p`. The residual stays as
//! small as the data, so each digit costs one sparse solve however long the answer grows.

use super::modular::ModularLu;
use super::reconstruction::Expansion;
use super::work;
use crate::Halt;
use dashu_int::{IBig, UBig};
use lpl_ir::Request;

/// Primes just below 2⁶². A later one is needed only if those before divide the determinant.
const PRIMES: [u64; 3] = [(1 << 62) - 57, (1 << 62) - 87, (1 << 62) - 117];

pub(super) struct IntegerSystem {
    rows: Vec<Vec<(usize, IBig)>>,
    factors: ModularLu,
    /// The work of finding one digit.
    digit_cost: usize,
}

impl IntegerSystem {
    /// Takes the rows of a square matrix, each sorted by column.
    pub fn new(
        rows: Vec<Vec<(usize, IBig)>>,
        request: &Request<'_>,
    ) -> Result<IntegerSystem, Halt> {
        let mut attempts = PRIMES.into_iter().map(|prime| ModularLu::new(&rows, prime, request));
        let factors = attempts.find_map(Result::transpose).ok_or(Halt::Singular)??;
        let entries = rows.iter().map(|row| row.len() + 2).sum::<usize>();
        let digit_cost = factors.nonzeros() * work::MODULAR + entries * work::SHORT;
        Ok(IntegerSystem { rows, factors, digit_cost })
    }

    /// Takes `Kx`, or `Kᵀx`, from `from`.
    fn subtract_product(&self, from: &mut [IBig], x: &[IBig], transposed: bool) {
        for (row, entries) in self.rows.iter().enumerate() {
            for (column, a) in entries {
                let (target, source) = if transposed { (*column, row) } else { (row, *column) };
                if !x[source].is_zero() {
                    from[target] -= a * &x[source];
                }
            }
        }
    }

    /// Solves `Kx = rhs`, or `Kᵀx = rhs`. Returns numerators and their common denominator.
    pub fn solve(
        &self,
        rhs: &[IBig],
        transposed: bool,
        request: &Request<'_>,
    ) -> Result<(Vec<IBig>, UBig), Halt> {
        let prime = self.factors.prime;
        let mut expansion = Expansion::new(rhs.len(), prime);
        let mut residual = rhs.to_vec();
        let mut next_attempt = 2;
        loop {
            if !request.proceed("lifting", expansion.len() as u64) {
                return Err(Halt::Time);
            }
            work::spend(request, 1, self.digit_cost)?;
            // A fraction takes as many digits as its numerator and its denominator together.
            if request.budget.is_some() && expansion.len() > 2 * work::LONGEST {
                return Err(Halt::Budget);
            }
            let digits = self.factors.solve(&residual, transposed);
            let explained: Vec<IBig> = digits.iter().map(|&digit| digit.into()).collect();
            self.subtract_product(&mut residual, &explained, transposed);
            residual.iter_mut().for_each(|value| *value /= prime);
            expansion.push(&digits);

            // The length of the answer is not known beforehand: try now and then, and verify.
            if expansion.len() < next_attempt {
                continue;
            }
            next_attempt += 1 + next_attempt / 4;
            if let Some((numerators, denominator)) = expansion.reconstruct(request)? {
                let mut error: Vec<IBig> = rhs.iter().map(|value| value * &denominator).collect();
                self.subtract_product(&mut error, &numerators, transposed);
                if error.iter().all(IBig::is_zero) {
                    return Ok((numerators, denominator));
                }
            }
        }
    }
}

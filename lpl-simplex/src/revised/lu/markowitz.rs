//! Gaussian elimination on the kernel, with Markowitz's choice of pivot.
//!
//! Among entries within a threshold of their column's largest, it takes one with a small
//! `(row count − 1) × (column count − 1)`, which bounds the fill. The search looks only at the
//! few shortest rows and columns (Zlatev).

use super::{dense, effort};
use crate::revised::tolerances::DROP;
use crate::revised::tolerances::lu::SINGULAR;

/// Rows and columns examined once a candidate is known. A longer search finds little less fill.
const SEARCH: usize = 4;
/// The share of non-zeros at which dense elimination takes over. By then there is little
/// sparsity left to save.
const DENSE: f64 = 0.5;
/// A smaller kernel is finished before a dense copy would pay.
const LEAST_DENSE_SIZE: usize = 8;
const NONE: u32 = u32::MAX;

pub(super) type Entries = Vec<(u32, f64)>;

/// One step of the elimination, in the kernel's own numbering.
pub(super) struct Pivot<'a> {
    pub row: usize,
    pub column: usize,
    pub value: f64,
    /// The column's entries in earlier pivot rows.
    pub upper: &'a [(u32, f64)],
    /// Its entries in later rows, over the pivot.
    pub lower: &'a [(u32, f64)],
}

/// Rows or columns, in doubly linked lists by their count of entries.
#[derive(Default)]
struct Buckets {
    first: Vec<u32>,
    /// The previous item, the next, and the count.
    links: Vec<[u32; 3]>,
}

impl Buckets {
    fn reset(&mut self, counts: impl ExactSizeIterator<Item = usize>) {
        self.first.clear();
        self.first.resize(counts.len() + 2, NONE);
        self.links.resize(counts.len(), [NONE; 3]);
        counts.enumerate().for_each(|(item, count)| self.insert(item, count));
    }

    #[inline]
    fn insert(&mut self, item: usize, count: usize) {
        let next = std::mem::replace(&mut self.first[count], item as u32);
        self.links[item] = [NONE, next, count as u32];
        if next != NONE {
            self.links[next as usize][0] = item as u32;
        }
    }

    #[inline]
    fn remove(&mut self, item: usize) {
        let [previous, next, count] = self.links[item];
        *(if previous == NONE {
            &mut self.first[count as usize]
        } else {
            &mut self.links[previous as usize][1]
        }) = next;
        if next != NONE {
            self.links[next as usize][0] = previous;
        }
    }

    #[inline]
    fn recount(&mut self, item: usize, count: usize) {
        if self.links[item][2] as usize != count {
            self.remove(item);
            self.insert(item, count);
        }
    }

    fn with(&self, count: usize) -> impl Iterator<Item = usize> {
        let some = |item: u32| (item != NONE).then_some(item as usize);
        std::iter::successors(some(self.first[count]), move |&item| some(self.links[item][1]))
    }
}

/// Its lists keep their memory from one factorisation to the next.
#[derive(Default)]
pub(super) struct Kernel {
    size: usize,
    nonzeros: usize,
    columns: Vec<Entries>,
    upper: Vec<Entries>,
    largest: Vec<f64>,
    rows: Vec<Vec<u32>>,
    column_counts: Buckets,
    row_counts: Buckets,
    /// The multiplier of each row in the present step, and otherwise 0.
    multipliers: Vec<f64>,
    /// The last column update in which each row was met.
    met: Vec<u32>,
    stamp: u32,
}

fn largest(entries: &Entries) -> f64 {
    entries
        .iter()
        .fold(0.0, |largest, entry| if entry.1.abs() > largest { entry.1.abs() } else { largest })
}

fn forget(row: &mut Vec<u32>, column: usize) {
    if let Some(at) = row.iter().position(|&other| other as usize == column) {
        row.swap_remove(at);
    }
}

impl Kernel {
    /// Takes the entries of `columns` that lie in `rows`, which are among `all_rows` rows.
    pub fn load(
        &mut self,
        all_rows: usize,
        rows: &[usize],
        columns: impl Iterator<Item = impl Iterator<Item = (usize, f64)>>,
    ) {
        let size = rows.len();
        let mut local = vec![NONE; if size == 0 { 0 } else { all_rows }];
        rows.iter().enumerate().for_each(|(index, &row)| local[row] = index as u32);
        let room = size.max(self.rows.len());
        self.columns.resize_with(room, Vec::new);
        self.upper.resize_with(room, Vec::new);
        self.rows.resize_with(room, Vec::new);
        self.rows[..size].iter_mut().for_each(Vec::clear);
        (self.size, self.nonzeros, self.stamp) = (size, 0, 0);
        (self.multipliers, self.met) = (vec![0.0; size], vec![0; size]);
        self.largest.clear();
        for (column, entries) in columns.enumerate() {
            let list = &mut self.columns[column];
            list.clear();
            list.extend(entries.map(|(row, a)| (local[row], a)).filter(|entry| entry.0 != NONE));
            list.iter().for_each(|entry| self.rows[entry.0 as usize].push(column as u32));
            self.nonzeros += list.len();
            self.largest.push(largest(list));
            self.upper[column].clear();
        }
        self.column_counts.reset(self.columns[..size].iter().map(Vec::len));
        self.row_counts.reset(self.rows[..size].iter().map(Vec::len));
    }

    /// Hands each pivot to `take`, until none is left. Returns an estimate of the work done.
    pub fn factorise(&mut self, threshold: f64, mut take: impl FnMut(Pivot<'_>)) -> usize {
        let mut effort = 0;
        for left in (1..=self.size).rev() {
            if left >= LEAST_DENSE_SIZE && self.nonzeros as f64 > DENSE * (left * left) as f64 {
                let remaining = |buckets: &Buckets| {
                    (1..=left).flat_map(|count| buckets.with(count)).collect::<Vec<_>>()
                };
                let (rows, columns) = (remaining(&self.row_counts), remaining(&self.column_counts));
                dense::factorise(self.size, rows, &columns, &self.columns, &mut self.upper, take);
                return effort + effort::dense(left);
            }
            let Some((row, column)) = self.choose(threshold, left) else { break };
            let mut lower = std::mem::take(&mut self.columns[column]);
            let at = lower.iter().position(|entry| entry.0 as usize == row).unwrap_or(0);
            let value = lower.swap_remove(at).1;
            lower.iter_mut().for_each(|entry| entry.1 /= value);
            take(Pivot { row, column, value, upper: &self.upper[column], lower: &lower });
            effort += effort::PIVOT_SEARCH + self.eliminate(row, column, &lower);
            self.columns[column] = lower;
        }
        effort
    }

    fn choose(&self, threshold: f64, left: usize) -> Option<(usize, usize)> {
        let (mut best, mut least, mut searched) = (None, usize::MAX, 0);
        let is_sound = |a: f64, column: usize| {
            a.abs() >= threshold * self.largest[column] && a.abs() > SINGULAR
        };
        for count in 1..=left {
            for column in self.column_counts.with(count) {
                for &(row, a) in &self.columns[column] {
                    let merit = (count - 1) * (self.rows[row as usize].len() - 1);
                    if merit < least && is_sound(a, column) {
                        (best, least) = (Some((row as usize, column)), merit);
                    }
                }
                searched += usize::from(best.is_some());
                if searched >= SEARCH || least <= (count - 1) * (count - 1) {
                    return best;
                }
            }
            for row in self.row_counts.with(count) {
                for column in self.rows[row].iter().map(|&column| column as usize) {
                    let entries = &self.columns[column];
                    let merit = (count - 1) * (entries.len() - 1);
                    if merit < least
                        && entries
                            .iter()
                            .any(|entry| entry.0 as usize == row && is_sound(entry.1, column))
                    {
                        (best, least) = (Some((row, column)), merit);
                    }
                }
                searched += usize::from(best.is_some());
                if searched >= SEARCH || least <= count * (count - 1) {
                    return best;
                }
            }
        }
        best
    }

    /// Takes multiples of the pivot row from the rows in `lower`.
    fn eliminate(&mut self, row: usize, column: usize, lower: &Entries) -> usize {
        self.row_counts.remove(row);
        self.column_counts.remove(column);
        self.nonzeros -= lower.len() + 1;
        for &(other, multiplier) in lower {
            self.multipliers[other as usize] = multiplier;
            forget(&mut self.rows[other as usize], column);
        }
        let pattern = std::mem::take(&mut self.rows[row]);
        let mut effort = 0;
        for other in pattern.iter().map(|&other| other as usize).filter(|&other| other != column) {
            effort += effort::column_update(self.columns[other].len() + lower.len());
            self.update_column(other, row, lower);
        }
        self.rows[row] = pattern;
        for &(other, _) in lower {
            self.multipliers[other as usize] = 0.0;
            self.row_counts.recount(other as usize, self.rows[other as usize].len());
        }
        effort
    }

    fn update_column(&mut self, column: usize, pivot_row: usize, lower: &Entries) {
        let entries = &mut self.columns[column];
        self.nonzeros -= entries.len();
        let at = entries.iter().position(|entry| entry.0 as usize == pivot_row).unwrap_or(0);
        let above = entries.swap_remove(at);
        self.upper[column].push(above);
        self.stamp += 1;
        let mut cancelled = false;
        for (row, a) in entries.iter_mut() {
            *a -= self.multipliers[*row as usize] * above.1;
            self.met[*row as usize] = self.stamp;
            cancelled |= a.abs() < DROP;
        }
        for &(row, multiplier) in
            lower.iter().filter(|entry| self.met[entry.0 as usize] != self.stamp)
        {
            entries.push((row, -multiplier * above.1));
            self.rows[row as usize].push(column as u32);
        }
        if cancelled {
            for (row, _) in entries.extract_if(.., |entry| entry.1.abs() < DROP) {
                forget(&mut self.rows[row as usize], column);
                self.row_counts.recount(row as usize, self.rows[row as usize].len());
            }
        }
        self.nonzeros += entries.len();
        self.largest[column] = largest(entries);
        self.column_counts.recount(column, entries.len());
    }
}

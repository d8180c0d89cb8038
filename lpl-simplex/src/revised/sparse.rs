//! Sparse vectors and matrices in floating point.

use super::tolerances::DROP;

/// A line that moves gets half its length to spare, and this much more, so that a short line does
/// not move at every push.
const ELBOW_ROOM: u32 = 8;

/// Sparse lines (columns or rows) stored end to end.
#[derive(Clone, Debug)]
pub(super) struct CompressedMatrix {
    starts: Vec<u32>,
    pub index: Vec<u32>,
    pub value: Vec<f64>,
}

impl Default for CompressedMatrix {
    fn default() -> CompressedMatrix {
        CompressedMatrix { starts: vec![0], index: Vec::new(), value: Vec::new() }
    }
}

impl CompressedMatrix {
    pub fn lines(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn nonzeros(&self) -> usize {
        self.index.len()
    }

    #[inline(always)]
    pub fn span(&self, line: usize) -> std::ops::Range<usize> {
        let ends = &self.starts[line..line + 2];
        ends[0] as usize..ends[1] as usize
    }

    #[inline(always)]
    pub fn slices(&self, line: usize) -> (&[u32], &[f64]) {
        let span = self.span(line);
        (&self.index[span.clone()], &self.value[span])
    }

    #[inline(always)]
    pub fn line(&self, line: usize) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone {
        pairs(self.slices(line))
    }

    #[inline(always)]
    pub fn dot(&self, line: usize, dense: &[f64]) -> f64 {
        self.line(line).fold(0.0, |sum, (at, value)| sum + value * dense[at])
    }

    /// Adds an entry to the line being built.
    #[inline(always)]
    pub fn push(&mut self, index: usize, value: f64) {
        self.index.push(index as u32);
        self.value.push(value);
    }

    #[inline(always)]
    pub fn end_line(&mut self) {
        self.starts.push(self.index.len() as u32);
    }

    pub fn push_line(&mut self, entries: impl Iterator<Item = (usize, f64)>) {
        entries.for_each(|(index, value)| self.push(index, value));
        self.end_line();
    }

    pub fn clear(&mut self) {
        self.starts.truncate(1);
        self.index.clear();
        self.value.clear();
    }
}

#[inline(always)]
pub(super) fn pairs<'a>(
    (index, value): (&'a [u32], &'a [f64]),
) -> impl ExactSizeIterator<Item = (usize, f64)> + Clone {
    index.iter().zip(value).map(|(&index, &value)| (index as usize, value))
}

#[derive(Clone, Copy, Debug, Default)]
struct Span {
    start: u32,
    end: u32,
    limit: u32,
}

/// Sparse lines that can grow and shrink. A line that outgrows its room moves to the end.
#[derive(Clone, Debug, Default)]
pub(super) struct DynamicMatrix {
    spans: Vec<Span>,
    index: Vec<u32>,
    value: Vec<f64>,
}

impl DynamicMatrix {
    /// Becomes `count` lines: the transpose of the lines of `source` that `keep` accepts. Each has
    /// room for the others too, and for `spare` more entries.
    pub fn transpose(
        &mut self,
        source: &CompressedMatrix,
        count: usize,
        spare: u32,
        keep: impl Fn(usize) -> bool,
    ) {
        self.spans.clear();
        self.spans.resize(count, Span::default());
        source.index.iter().for_each(|&line| self.spans[line as usize].limit += 1);
        let mut start = 0;
        for span in &mut self.spans {
            *span = Span { start, end: start, limit: start + span.limit + spare };
            start = span.limit;
        }
        self.index.resize(start as usize, 0);
        self.value.resize(start as usize, 0.0);
        for across in (0..source.lines()).filter(|&across| keep(across)) {
            for (line, value) in source.line(across) {
                let end = &mut self.spans[line].end;
                (self.index[*end as usize], self.value[*end as usize]) = (across as u32, value);
                *end += 1;
            }
        }
    }

    #[inline(always)]
    pub fn slices(&self, line: usize) -> (&[u32], &[f64]) {
        let Span { start, end, .. } = self.spans[line];
        (&self.index[start as usize..end as usize], &self.value[start as usize..end as usize])
    }

    pub fn add_line(&mut self) {
        self.spans.push(Span::default());
    }

    #[inline]
    pub fn push(&mut self, line: usize, index: usize, value: f64) {
        let span = &mut self.spans[line];
        if span.end == span.limit {
            let (old, start) = (span.start as usize..span.end as usize, self.index.len() as u32);
            let length = old.len() as u32;
            *span = Span {
                start,
                end: start + length,
                limit: start + length + length / 2 + ELBOW_ROOM,
            };
            self.index.extend_from_within(old.clone());
            self.value.extend_from_within(old);
            self.index.resize(span.limit as usize, 0);
            self.value.resize(span.limit as usize, 0.0);
        }
        (self.index[span.end as usize], self.value[span.end as usize]) = (index as u32, value);
        span.end += 1;
    }

    pub fn remove(&mut self, line: usize, index: usize) {
        if let Some(offset) = self.slices(line).0.iter().rposition(|&other| other as usize == index)
        {
            let span = &mut self.spans[line];
            span.end -= 1;
            let (at, last) = (span.start as usize + offset, span.end as usize);
            (self.index[at], self.value[at]) = (self.index[last], self.value[last]);
        }
    }
}

/// A list of non-zeros with room for a whole vector.
///
/// Whether the next value is worth keeping is hard for a processor to predict. So each is written
/// down regardless, and then counted or not, which takes no branch.
#[derive(Clone, Debug, Default)]
pub(super) struct SparseVector {
    index: Vec<u32>,
    value: Vec<f64>,
    count: usize,
    /// A running average of the share of non-zeros, which chooses the kind of solve.
    pub density: f64,
}

/// Adds to a [`SparseVector`].
pub(super) struct VectorWriter<'a> {
    index: &'a mut [u32],
    value: &'a mut [f64],
    count: usize,
    total: &'a mut usize,
}

impl SparseVector {
    pub fn new(size: usize) -> SparseVector {
        SparseVector {
            index: vec![0; size + 1],
            value: vec![0.0; size + 1],
            count: 0,
            density: 0.0,
        }
    }

    pub fn len(&self) -> usize {
        self.count
    }

    /// Empties the list, to be written again.
    #[inline(always)]
    pub fn restart(&mut self) -> VectorWriter<'_> {
        let value = &mut self.value[..self.index.len()];
        VectorWriter { index: &mut self.index, value, count: 0, total: &mut self.count }
    }

    #[inline(always)]
    pub fn entries(&self) -> impl Iterator<Item = (usize, f64)> + Clone {
        pairs((&self.index[..self.count], &self.value[..self.count]))
    }

    pub fn get(&self, index: usize) -> f64 {
        self.entries().find(|entry| entry.0 == index).map_or(0.0, |entry| entry.1)
    }

    pub fn to_dense(&self) -> Vec<f64> {
        let mut dense = vec![0.0; self.index.len() - 1];
        self.entries().for_each(|(at, value)| dense[at] = value);
        dense
    }

    pub fn norm_squared(&self) -> f64 {
        self.entries().fold(0.0, |sum, (_, value)| sum + value * value)
    }
}

impl VectorWriter<'_> {
    /// Lists `value`, unless it is rounding error.
    #[inline(always)]
    pub fn offer(&mut self, index: usize, value: f64) {
        (self.index[self.count], self.value[self.count]) = (index as u32, value);
        self.count += usize::from(value.abs() > DROP);
    }
}

impl Drop for VectorWriter<'_> {
    #[inline(always)]
    fn drop(&mut self) {
        *self.total = self.count;
    }
}

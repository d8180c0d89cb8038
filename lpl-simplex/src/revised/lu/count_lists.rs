//! Rows or columns in doubly linked lists by their count of entries, so that the shortest are at
//! hand.

use crate::revised::index::{Idx, IndexVec};

#[derive(Clone, Copy, Default)]
struct Link<I> {
    previous: I,
    next: I,
    count: u32,
}

#[derive(Default)]
pub(super) struct CountLists<I> {
    /// The head of the list for each count.
    first: Vec<I>,
    links: IndexVec<I, Link<I>>,
}

impl<I: Idx> CountLists<I> {
    /// Starts again with items that have these counts.
    pub fn reset(&mut self, counts: impl ExactSizeIterator<Item = usize>) {
        self.first.clear();
        self.first.resize(counts.len() + 2, I::NONE);
        self.links.resize(counts.len(), Link::default());
        counts.enumerate().for_each(|(item, count)| self.insert(I::new(item), count));
    }

    #[inline]
    fn insert(&mut self, item: I, count: usize) {
        let next = std::mem::replace(&mut self.first[count], item);
        self.links[item] = Link { previous: I::NONE, next, count: count as u32 };
        if next != I::NONE {
            self.links[next].previous = item;
        }
    }

    #[inline]
    pub fn remove(&mut self, item: I) {
        let Link { previous, next, count } = self.links[item];
        if previous == I::NONE {
            self.first[count as usize] = next;
        } else {
            self.links[previous].next = next;
        }
        if next != I::NONE {
            self.links[next].previous = previous;
        }
    }

    #[inline]
    pub fn recount(&mut self, item: I, count: usize) {
        if self.links[item].count as usize != count {
            self.remove(item);
            self.insert(item, count);
        }
    }

    pub fn with(&self, count: usize) -> impl Iterator<Item = I> {
        let some = |item: I| (item != I::NONE).then_some(item);
        std::iter::successors(some(self.first[count]), move |&item| some(self.links[item].next))
    }

    /// The items that have from 1 to `most` entries, shortest first.
    pub fn up_to(&self, most: usize) -> Vec<I> {
        (1..=most).flat_map(|count| self.with(count)).collect()
    }
}

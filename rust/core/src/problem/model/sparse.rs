//! A sparse matrix, by lines.

/// A coefficient, and its place along its line.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry {
    pub at: u32,
    pub value: i64,
}

/// Each line is sorted, and has no zeros or repeats.
pub(super) struct Sparse {
    starts: Vec<usize>,
    entries: Vec<Entry>,
}

impl Sparse {
    /// From (line, place, value) in any order. Values at the same place add up.
    pub fn new(lines: usize, given: impl Iterator<Item = (u32, u32, i64)> + Clone) -> Self {
        let mut ends = vec![0; lines + 1];
        given.clone().for_each(|(line, ..)| ends[line as usize + 1] += 1);
        (0..lines).for_each(|line| ends[line + 1] += ends[line]);
        let mut entries = vec![Entry::default(); ends[lines]];
        given.for_each(|(line, at, value)| {
            entries[ends[line as usize]] = Entry { at, value };
            ends[line as usize] += 1;
        });
        let (mut starts, mut kept, mut next) = (vec![0], 0, 0);
        for &end in &ends[..lines] {
            entries[next..end].sort_unstable_by_key(|entry| entry.at);
            while next < end {
                let at = entries[next].at;
                let repeats = entries[next..end].iter().take_while(|entry| entry.at == at);
                let value = repeats.clone().map(|entry| entry.value).sum();
                next += repeats.count();
                entries[kept] = Entry { at, value };
                kept += usize::from(value != 0);
            }
            starts.push(kept);
        }
        entries.truncate(kept);
        Self { starts, entries }
    }

    pub fn transposed(&self, width: usize) -> Self {
        let line = |line| self.line(line).iter().map(move |e| (e.at, line as u32, e.value));
        Self::new(width, (0..self.starts.len() - 1).flat_map(line))
    }

    #[inline]
    pub fn line(&self, line: usize) -> &[Entry] {
        &self.entries[self.starts[line]..self.starts[line + 1]]
    }

    #[inline]
    pub fn get(&self, line: usize, at: usize) -> i64 {
        let line = self.line(line);
        line.binary_search_by_key(&(at as u32), |entry| entry.at).map_or(0, |at| line[at].value)
    }

    pub fn entry_count(&self) -> usize {
        self.entries.len()
    }
}

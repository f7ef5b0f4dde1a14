//! Sets of mutually non-dominated cost vectors, each carrying an item.

mod crowding;
mod limit;
mod staircase;
mod tree;

use crate::objective::Objective;
use crate::pareto::Cost;
pub use limit::Limit;
use limit::Limiter;
use staircase::Staircase;
use tree::Tree;

/// Names a member for as long as it stays, and nothing afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Key {
    slot: u32,
    generation: u32,
}

/// Answers dominance queries about the members, which it knows by slot.
#[derive(Clone)]
enum Index {
    Staircase(Staircase),
    Tree(Tree),
}

#[derive(Clone)]
struct Slot<T> {
    item: Option<T>,
    generation: u32,
    /// Where `Archive::members` lists this slot.
    position: u32,
}

/// An archive, unbounded unless it is given a [`Limit`]: a sorted
/// staircase for two objectives, an ND-tree otherwise.
///
/// A vector enters when no member covers it, so there are no repeats. The order of the members
/// depends only on the sequence of vectors that entered.
#[derive(Clone)]
pub struct Archive<T> {
    objectives: usize,
    index: Index,
    slots: Vec<Slot<T>>,
    /// `objectives` costs per slot.
    costs: Vec<Cost>,
    members: Vec<u32>,
    vacant: Vec<u32>,
    limiter: Option<Box<Limiter>>,
    entries: u64,
    overflows: u64,
}

impl<T> Archive<T> {
    pub fn new(objectives: usize) -> Self {
        let index = match objectives {
            2 => Index::Staircase(Staircase::default()),
            _ => Index::Tree(Tree::new(objectives)),
        };
        Self {
            objectives,
            index,
            slots: vec![],
            costs: vec![],
            members: vec![],
            vacant: vec![],
            limiter: None,
            entries: 0,
            overflows: 0,
        }
    }

    pub fn limited(objectives: &[Objective], limit: Option<Limit>) -> Self {
        let limiter = limit.map(|limit| Box::new(Limiter::new(limit, objectives)));
        Self { limiter, ..Self::new(objectives.len()) }
    }

    /// An empty archive with the same limit.
    pub fn empty_like<U>(&self) -> Archive<U> {
        match &self.limiter {
            Some(limiter) => Archive::limited(&limiter.objectives, Some(limiter.limit)),
            None => Archive::new(self.objectives),
        }
    }

    /// A copy with other items, under the same keys.
    pub fn map<U>(&self, mut item: impl FnMut(&T) -> U) -> Archive<U> {
        let slot = |slot: &Slot<T>| Slot {
            item: slot.item.as_ref().map(&mut item),
            generation: slot.generation,
            position: slot.position,
        };
        Archive {
            objectives: self.objectives,
            index: self.index.clone(),
            slots: self.slots.iter().map(slot).collect(),
            costs: self.costs.clone(),
            members: self.members.clone(),
            vacant: self.vacant.clone(),
            limiter: self.limiter.clone(),
            entries: self.entries,
            overflows: self.overflows,
        }
    }

    pub fn is_limited(&self) -> bool {
        self.limiter.is_some()
    }

    /// How many offers have been taken.
    pub fn entries(&self) -> u64 {
        self.entries
    }

    /// How many non-dominated vectors the limit has turned away or dropped.
    pub fn overflows(&self) -> u64 {
        self.overflows
    }

    pub fn objectives(&self) -> usize {
        self.objectives
    }

    pub fn len(&self) -> usize {
        self.members.len()
    }

    pub fn is_empty(&self) -> bool {
        self.members.is_empty()
    }

    /// Whether some member is at least as good as `costs` everywhere.
    #[inline]
    pub fn covers(&self, costs: &[Cost]) -> bool {
        match &self.index {
            Index::Staircase(staircase) => staircase.covers(costs),
            Index::Tree(tree) => tree.covers(costs),
        }
    }

    /// Adds `costs` unless it is covered, evicting what it dominates. `item` runs only on entry.
    pub fn offer(&mut self, costs: &[Cost], item: impl FnOnce() -> T) -> Option<Key> {
        if self.covers(costs) {
            return None;
        }
        let key = self.admit(costs);
        if let Some(spare) = self.spare() {
            self.remove(spare);
            self.overflows += 1;
        }
        self.contains(key).then(|| {
            self.slots[key.slot as usize].item = Some(item());
            self.entries += 1;
            key
        })
    }

    /// The member to drop, if there is one too many.
    fn spare(&mut self) -> Option<Key> {
        let mut limiter =
            self.limiter.take_if(|limiter| self.members.len() > limiter.limit.capacity())?;
        let spare = match &self.index {
            Index::Staircase(staircase) => {
                let slot = staircase.slot(limiter.spare_step(staircase.steps()));
                self.key(self.slots[slot as usize].position as usize)
            }
            Index::Tree(_) => {
                let members: Vec<_> =
                    (0..self.len()).map(|at| (self.key(at), self.costs_at(at))).collect();
                limiter.spare_member(&members, &self.extremes())
            }
        };
        self.limiter = Some(limiter);
        Some(spare)
    }

    /// Lists a vector that is not covered, as yet without its item.
    fn admit(&mut self, costs: &[Cost]) -> Key {
        let slot = self.vacant.pop().unwrap_or_else(|| {
            self.slots.push(Slot { item: None, generation: 0, position: 0 });
            self.costs.resize(self.slots.len() * self.objectives, 0);
            self.slots.len() as u32 - 1
        });
        let first_evicted = self.vacant.len();
        match &mut self.index {
            Index::Staircase(staircase) => staircase.insert(costs, slot, &mut self.vacant),
            Index::Tree(tree) => tree.insert(costs, slot, &mut self.vacant),
        }
        for at in first_evicted..self.vacant.len() {
            self.unlist(self.vacant[at]);
        }
        self.costs[slot as usize * self.objectives..][..self.objectives].copy_from_slice(costs);
        let entry = &mut self.slots[slot as usize];
        entry.position = self.members.len() as u32;
        self.members.push(slot);
        Key { slot, generation: entry.generation }
    }

    /// Empties a slot that the index has forgotten.
    fn unlist(&mut self, slot: u32) {
        let slot = &mut self.slots[slot as usize];
        slot.item = None;
        slot.generation = slot.generation.wrapping_add(1);
        let position = slot.position;
        self.members.swap_remove(position as usize);
        if let Some(&moved) = self.members.get(position as usize) {
            self.slots[moved as usize].position = position;
        }
    }

    /// Drops a member, unless it has gone already.
    pub fn remove(&mut self, key: Key) {
        if !self.contains(key) {
            return;
        }
        let costs = &self.costs[key.slot as usize * self.objectives..][..self.objectives];
        match &mut self.index {
            Index::Staircase(staircase) => staircase.remove(costs),
            Index::Tree(tree) => tree.remove(costs),
        }
        self.unlist(key.slot);
        self.vacant.push(key.slot);
    }

    /// The same as removing each in turn, but in linear time however many they are.
    pub fn remove_all(&mut self, keys: &[Key]) {
        if let Index::Tree(_) = self.index {
            return keys.iter().for_each(|&key| self.remove(key));
        }
        for &key in keys {
            if self.contains(key) {
                self.unlist(key.slot);
                self.vacant.push(key.slot);
            }
        }
        if let Index::Staircase(staircase) = &mut self.index {
            staircase.retain(|slot| self.slots[slot as usize].item.is_some());
        }
    }

    /// Drops all members. Their keys must not be used again.
    pub fn clear(&mut self) {
        // The buffers are kept, since a search that restarts fills them again at once.
        match &mut self.index {
            Index::Staircase(staircase) => staircase.clear(),
            Index::Tree(tree) => *tree = Tree::new(self.objectives),
        }
        if let Some(limiter) = &mut self.limiter {
            **limiter = Limiter::new(limiter.limit, &limiter.objectives);
        }
        self.slots.clear();
        self.costs.clear();
        self.members.clear();
        self.vacant.clear();
    }

    pub fn contains(&self, key: Key) -> bool {
        self.slots[key.slot as usize].generation == key.generation
    }

    /// The key of the member at a position in `0..len()`.
    pub fn key(&self, position: usize) -> Key {
        let slot = self.members[position];
        Key { slot, generation: self.slots[slot as usize].generation }
    }

    fn costs_at(&self, position: usize) -> &[Cost] {
        &self.costs[self.members[position] as usize * self.objectives..][..self.objectives]
    }

    /// For each objective, the position of a member that is the best in it; none if empty.
    pub fn extremes(&self) -> Vec<usize> {
        let best = |k: usize| (0..self.len()).min_by_key(|&position| self.costs_at(position)[k]);
        (0..self.objectives).filter_map(best).collect()
    }

    /// The member that `key` names, unless it has been evicted.
    pub fn get_mut(&mut self, key: Key) -> Option<(&[Cost], &mut T)> {
        let slot = &mut self.slots[key.slot as usize];
        let item = slot.item.as_mut().filter(|_| slot.generation == key.generation)?;
        Some((&self.costs[key.slot as usize * self.objectives..][..self.objectives], item))
    }

    /// The same, to read.
    pub fn get(&self, key: Key) -> Option<(&[Cost], &T)> {
        self.contains(key).then(|| self.member(self.slots[key.slot as usize].position as usize))
    }

    /// The member at a position in `0..len()`.
    pub fn member(&self, position: usize) -> (&[Cost], &T) {
        let slot = self.members[position] as usize;
        let item = self.slots[slot].item.as_ref().expect("a listed slot is occupied");
        (&self.costs[slot * self.objectives..][..self.objectives], item)
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (&[Cost], &T)> {
        (0..self.len()).map(|position| self.member(position))
    }

    /// The costs of the members.
    pub fn points(&self) -> impl ExactSizeIterator<Item = &[Cost]> {
        (0..self.len()).map(|position| self.costs_at(position))
    }

    /// The members in lexicographic order of their costs.
    pub fn sorted(&self) -> Vec<(&[Cost], &T)> {
        let mut members: Vec<_> = self.iter().collect();
        members.sort_unstable_by_key(|&(costs, _)| costs);
        members
    }

    /// With two objectives, all the costs sorted by the first; otherwise empty.
    pub fn staircase(&self) -> &[[Cost; 2]] {
        match &self.index {
            Index::Staircase(staircase) => staircase.steps(),
            Index::Tree(_) => &[],
        }
    }

    /// The members in the order that is cheapest to offer to another archive.
    pub fn in_merge_order(&self) -> impl Iterator<Item = (&[Cost], &T)> {
        (0..self.len()).map(|rank| self.in_merge_order_at(rank))
    }

    /// One of those. With two objectives it is the member on that step of the staircase.
    pub fn in_merge_order_at(&self, rank: usize) -> (&[Cost], &T) {
        match &self.index {
            Index::Staircase(staircase) => {
                self.member(self.slots[staircase.slot(rank) as usize].position as usize)
            }
            Index::Tree(_) => self.member(rank),
        }
    }
}

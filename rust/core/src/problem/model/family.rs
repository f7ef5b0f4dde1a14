//! Models from and to named data.

use super::{Coefficients, Constraint, Model, Polynomial, check_shape, generate};
use crate::Result;
use crate::error::require;
use crate::problem::{Array, Data, Family, Problem, Value};

pub const FAMILY: Family =
    Family { name: "model", build, check_shape: checked, generate: generated };

fn build(mut data: Data) -> Result<Box<dyn Problem>> {
    let mut objectives = vec![];
    for (number, flag) in data.integers("maximise", 1)?.entries.into_iter().enumerate() {
        let name = format!("coefficients_{number}");
        let coefficients = if data.has_integers(&name) {
            Coefficients::Whole(data.integers(&name, 1)?.entries)
        } else {
            Coefficients::Real(data.reals(&name, 1)?.entries)
        };
        let pairs = data.indices(&format!("pairs_{number}"), 2)?.entries.as_chunks().0.to_vec();
        objectives.push(Polynomial { maximise: flag != 0, pairs, coefficients });
    }
    let constraints = constraints(&mut data)?;
    Ok(Box::new(Model::new(data.count("size")?, objectives, &constraints)?))
}

fn constraints(data: &mut Data) -> Result<Vec<Constraint>> {
    let bounds = data.reals("low", 1)?.entries.into_iter().zip(data.reals("high", 1)?.entries);
    let empty = |(low, high)| Constraint { variables: vec![], coefficients: vec![], low, high };
    let mut constraints: Vec<Constraint> = bounds.map(empty).collect();
    let rows: Vec<u32> = data.indices("rows", 1)?.entries;
    let columns = data.indices("columns", 1)?.entries;
    for ((row, column), value) in
        rows.into_iter().zip(columns).zip(data.reals("values", 1)?.entries)
    {
        require!((row as usize) < constraints.len(), "row {row} has no bounds");
        constraints[row as usize].variables.push(column);
        constraints[row as usize].coefficients.push(value);
    }
    Ok(constraints)
}

fn checked(mut data: Data) -> Result<()> {
    check_shape(data.count("size")?, data.count("objectives")?, data.count("entries")?)
}

/// A UBQP if there is a density, and otherwise a knapsack.
fn generated(mut data: Data) -> Result<Data> {
    let (size, objectives) = (data.count("size")?, data.count("objectives")?);
    let seed = data.count("seed")?;
    let array = if data.has("density") {
        let (density, correlation) = (data.number("density")?, data.number("correlation")?);
        let entries = generate::ubqp(size, objectives, density, correlation, seed)?;
        Array { shape: vec![objectives, size, size], entries }
    } else {
        let rows = data.count("constraints")?;
        let entries = generate::knapsack(size, objectives, rows, seed)?;
        Array { shape: vec![size, objectives + rows], entries }
    };
    Ok(Data::default().with("entries", Value::Integers(array)))
}

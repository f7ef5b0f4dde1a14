//! The travelling salesman problem from and to named data.

use super::{Edges, Point, Tsp, check_shape, generate};
use crate::Result;
use crate::error::require;
use crate::problem::{Array, Data, Family, Problem, Value};

pub const FAMILY: Family = Family { name: "tsp", build, check_shape: checked, generate: generated };

fn build(mut data: Data) -> Result<Box<dyn Problem>> {
    let edges = if data.has("points") {
        let Array { shape, entries } = data.reals("points", 3)?;
        require!(matches!(shape[2], 2 | 3), "a point has two or three coordinates");
        let padded = |given: &[f64]| [given[0], given[1], given.get(2).copied().unwrap_or(0.0)];
        let points: Vec<Point> = entries.chunks(shape[2]).map(padded).collect();
        Edges::from_points(&points, &data.choices("metrics")?)?
    } else if data.has_integers("costs") {
        let costs = data.integers("costs", 3)?;
        Edges::whole(costs.shape[1], &costs.entries)?
    } else {
        let costs = data.reals("costs", 3)?;
        Edges::real(costs.shape[1], &costs.entries)?
    };
    Ok(Box::new(Tsp::new(edges)))
}

fn checked(mut data: Data) -> Result<()> {
    check_shape(data.count("size")?, data.count("objectives")?, data.has("matrices"))
}

fn generated(mut data: Data) -> Result<Data> {
    let (size, objectives) = (data.count("size")?, data.count("objectives")?);
    let points = generate(size, objectives, data.count("seed")?)?;
    let entries = points.iter().flat_map(|point| [point[0], point[1]]).collect();
    let points = Array { shape: vec![objectives, size, 2], entries };
    Ok(Data::default().with("points", Value::Reals(points)))
}

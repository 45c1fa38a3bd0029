//! The values of a JSON object, each checked as it is taken. An error says which one is wrong.

use std::ops::RangeInclusive;

use serde_json::Value;

/// Longer text is cut, so that a message or a chart can hold it.
const MAX_CHARACTERS: usize = 80;

pub struct Fields<'a> {
    object: &'a Value,
    /// The way to the object, such as `results[3].draw.`.
    path: String,
}

impl<'a> Fields<'a> {
    pub fn new(object: &'a Value) -> Self {
        Self { object, path: String::new() }
    }

    /// Takes a value that may be missing or null, with one of the other methods.
    pub fn optional<T>(
        &self,
        key: &str,
        take: impl Fn(&Self, &str) -> Result<T, String>,
    ) -> Result<Option<T>, String> {
        (!self.object[key].is_null()).then(|| take(self, key)).transpose()
    }

    pub fn take<T>(
        &self,
        key: &str,
        expected: &str,
        read: impl Fn(&'a Value) -> Option<T>,
    ) -> Result<T, String> {
        let path = &self.path;
        let value = self.object.get(key).ok_or_else(|| format!("{path}{key} is missing"))?;
        read(value).ok_or_else(|| format!("{path}{key} is not {expected}"))
    }

    pub fn object(&self, key: &str) -> Result<Self, String> {
        let object = self.take(key, "an object", |it| it.is_object().then_some(it))?;
        Ok(Self { object, path: format!("{}{key}.", self.path) })
    }

    pub fn objects(&self, key: &str) -> Result<impl Iterator<Item = Self>, String> {
        let objects = self.take(key, "a list", Value::as_array)?.iter().enumerate();
        Ok(objects
            .map(move |(at, object)| Self { object, path: format!("{}{key}[{at}].", self.path) }))
    }

    /// With plain spaces at its gaps, and without anything that a terminal would obey.
    pub fn text(&self, key: &str) -> Result<String, String> {
        let text = self.take(key, "text", Value::as_str)?.trim();
        let spaced = text.chars().map(|it| if it.is_whitespace() { ' ' } else { it });
        Ok(spaced.filter(|it| !it.is_control()).take(MAX_CHARACTERS).collect())
    }

    pub fn number(&self, key: &str, range: RangeInclusive<f64>) -> Result<f64, String> {
        let expected = format!("a number from {} to {:e}", range.start(), range.end());
        self.take(key, &expected, |it| it.as_f64().filter(|number| range.contains(number)))
    }

    /// Some programs write 8 again as 8.0.
    pub fn count(&self, key: &str) -> Result<usize, String> {
        let is_count = |it: &f64| it.fract() == 0.0 && (1.0..=f64::from(u32::MAX)).contains(it);
        let count = self.take(key, "a whole number above 0", |it| it.as_f64().filter(is_count))?;
        Ok(count as usize)
    }
}

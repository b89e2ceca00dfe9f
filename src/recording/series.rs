//! Rows of numbers that thin themselves out as they grow.

use crate::dns::Records;

/// Keeps every row that it is offered, then every second, every fourth and so on. Which are kept
/// depends on their count alone. A row starts with its time.
pub struct Series {
    /// Of its records.
    pub name: &'static str,
    /// An even number. It holds at least half as many, once it was offered them.
    pub most_rows: usize,
}

impl Series {
    fn key(&self, part: &str) -> String {
        format!("{}.{part}", self.name)
    }

    /// The last row that was offered, kept or not.
    pub fn latest<'a>(&self, records: &'a Records) -> &'a [f64] {
        records.get(&self.key("latest")).map_or(&[], Vec::as_slice)
    }

    /// A row at the time of the last one is ignored.
    pub fn offer(&self, records: &mut Records, row: Vec<f64>) {
        if self.latest(records).first() == row.first() {
            return;
        }
        let (offered, mut stride) = match records.get(&self.key("pace")).map(Vec::as_slice) {
            Some(&[offered, stride]) => (offered, stride),
            _ => (0.0, 1.0),
        };
        if offered % stride == 0.0 {
            let rows = records.entry(self.key("rows")).or_default();
            if rows.len() >= self.most_rows * row.len() {
                let mut place = 0;
                rows.retain(|_| {
                    place += 1;
                    ((place - 1) / row.len()).is_multiple_of(2)
                });
                stride *= 2.0;
            }
            // To double its room at once would take what a checkpoint needs.
            if rows.capacity() < rows.len() + row.len() {
                rows.reserve_exact(row.len().max(rows.len() / 8));
            }
            rows.extend(&row);
        }
        records.insert(self.key("pace"), vec![offered + 1.0, stride]);
        records.insert(self.key("latest"), row);
    }

    /// The rows that were kept, and the latest.
    pub fn rows<'a>(&self, records: &'a Records) -> Vec<&'a [f64]> {
        let latest = self.latest(records);
        let kept = records.get(&self.key("rows")).map_or(&[][..], Vec::as_slice);
        let earlier = kept.chunks_exact(latest.len().max(1)).filter(|row| row[0] != latest[0]);
        earlier.chain([latest]).collect()
    }
}

/// The first of the `saved` records that lacks the shape of those which its case takes afresh.
pub fn misshapen<'a>(saved: &'a Records, fresh: &'a Records) -> Option<&'a str> {
    let series = |name: &'a str| name.split('.').next().unwrap_or_default();
    let fits = |name: &'a str| match (saved.get(name), fresh.get(name)) {
        (Some(rows), Some(_)) if name.ends_with(".rows") => {
            let row = fresh.get(&format!("{}.latest", series(name)));
            row.is_some_and(|row| rows.len().is_multiple_of(row.len()))
        }
        (Some(saved), fresh) => fresh.is_some_and(|fresh| fresh.len() == saved.len()),
        // A series that is newer than the checkpoint starts now.
        (None, _) => saved.keys().all(|other| series(other) != series(name)),
    };
    saved.keys().chain(fresh.keys()).map(String::as_str).find(|name| !fits(name))
}

/// The columns of `history.csv`, the first of which is the time.
pub struct HistoryRecord<const N: usize>(pub [&'static str; N]);

impl<const N: usize> HistoryRecord<N> {
    const SERIES: Series = Series { name: "history", most_rows: 4096 };

    pub fn offer(&self, records: &mut Records, row: [f64; N]) {
        Self::SERIES.offer(records, row.into());
    }

    pub fn rows(&self, records: &Records) -> Vec<[f64; N]> {
        Self::SERIES.rows(records).into_iter().filter_map(|row| row.try_into().ok()).collect()
    }
}

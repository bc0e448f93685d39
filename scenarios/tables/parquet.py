"""Parquet files, and other columns that already have types."""

from collections.abc import Callable
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from scenarios.tables import limits
from scenarios.tables.options import TableOptions
from scenarios.tables.table import Column, Table
from scenarios.tables.unpack import Content, damaged


def read_parquet(content: Content, options: TableOptions) -> Table:
    import pyarrow.parquet as pq

    file = content.file
    with damaged(file, "Parquet"):
        first_look = pq.ParquetFile(pa.BufferReader(content.data))
        facts, schema = first_look.metadata, first_look.schema_arrow
        groups = [facts.row_group(index) for index in range(facts.num_row_groups)]
        rows = sum(group.num_rows for group in groups)
        limits.check(file, rows, limits.MAX_ROWS, "rows")
        limits.check(file, facts.num_columns, limits.MAX_COLUMNS, "columns")
        limits.check(file, rows * facts.num_columns, limits.MAX_CELLS, "cells")
        limits.check(
            file, sum(group.total_byte_size for group in groups), limits.MAX_BYTES, "bytes when unpacked"
        )
        flat = [field for field in schema if not pa.types.is_nested(field.type)]
        names = [field.name for field in flat]
        # Repeated text stays a dictionary until its full size is known.
        source = pq.ParquetFile(pa.BufferReader(content.data), read_dictionary=names)
        data = source.read(names, use_threads=False)
        data.validate(full=True)
        limits.check(file, sum(map(_full_size, data.columns)), limits.MAX_BYTES, "bytes when unpacked")
        columns = [
            typed_column(
                file,
                "" if field.name.startswith("__index") else field.name,
                getattr(field.type, "tz", None),
                values,
            )
            for field, values in zip(data.schema, data.columns, strict=True)
        ]
    table = Table(file, columns, np.arange(1, data.num_rows + 1), options.decimal)
    if any(values.null_count == 0 for values in data.columns):
        return table
    return table.select(np.any([pc.is_valid(values).to_numpy() for values in data.columns], axis=0))


def _full_size(values: pa.ChunkedArray) -> int:
    if not pa.types.is_dictionary(values.type) or pa.types.is_primitive(values.type.value_type):
        return 0
    sizes = (
        pc.sum(pc.binary_length(chunk.dictionary).take(chunk.indices)).as_py() for chunk in values.chunks
    )
    return sum(size or 0 for size in sizes)


def typed_column(file: str, header: str, unit: str | None, values: pa.ChunkedArray) -> Column:
    load: Callable[[], pa.StringArray] = partial(_as_text, file, header, values)
    return Column(header, unit or "", load)


def _as_text(file: str, header: str, values: pa.ChunkedArray) -> pa.StringArray:
    """The shortest text of a number reads back as the same number, so all formats share one parser."""
    with damaged(file, f"a table, in column {header!r}"):
        if pa.types.is_timestamp(values.type) and values.type.tz:
            values = values.cast(pa.timestamp("s", "UTC"), safe=False)
        if pa.types.is_duration(values.type):
            return _as_spans(values.cast(pa.duration("s"), safe=False).cast(pa.int64()).combine_chunks())
        return pc.utf8_trim_whitespace(values.cast(pa.string()).combine_chunks()).fill_null("")


def _as_spans(seconds: pa.Int64Array) -> pa.StringArray:
    """Such as `26:30:00`. As a number it would count a unit that only its type names."""
    whole = np.abs(seconds.fill_null(0).to_numpy())
    parts = [pa.array(each).cast(pa.string()) for each in (whole // 3600, whole // 60 % 60, whole % 60)]
    spans = pc.binary_join_element_wise(*(pc.utf8_lpad(each, 2, "0") for each in parts), ":")
    return pc.if_else(pc.less(seconds, 0), pc.binary_join_element_wise("-", spans, ""), spans).fill_null("")

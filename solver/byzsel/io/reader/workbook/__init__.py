"""From a workbook to a table. Its libraries are slow to load, so import it only where it is used.

books             tells the format, chooses the sheet, and hands its table to `layout`
xlsx, ods, xls    each fills a `Sheet` for every tab
sheets            a sheet as its owner sees it, with notes on what is hidden or merged
"""

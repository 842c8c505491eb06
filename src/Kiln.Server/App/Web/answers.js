// The types of the server's answers, as far as the page reads them. Each names the C# type that writes it.

/** @import { ReportModel } from './model.js' */

/**
 * RunView.
 * @typedef {object} Run
 * @property {string} id
 * @property {string} name
 * @property {'solve' | 'tradeoff'} kind
 * @property {'queued' | 'running' | 'done' | 'cancelled' | 'failed'} state
 * @property {'optimal' | 'feasible' | 'infeasible' | 'unknown' | null} status
 * @property {number} timeLimit In seconds.
 * @property {string} created
 * @property {string | null} error
 */

/**
 * RunPage: all that the page shows of one run.
 * @typedef {object} RunPage
 * @property {Run} run
 * @property {Run | null} parent
 * @property {number} elapsed In seconds.
 * @property {ReportModel | null} report
 * @property {boolean} offersSetAside
 * @property {string[]} warnings
 * @property {{ name: string, cost: number, bound: number | null, costText: string, boundText: string | null } | null} score
 * @property {Measure[]} measures
 * @property {Front | null} front
 * @property {Goal} goal
 * @property {{ term: string, name: string }[]} terms
 * @property {Machine[]} machines
 * @property {Pin[]} pins
 * @property {string | null} planStart
 * @property {string | null} unit
 */

/**
 * Measure: a figure for comparing plans.
 * @typedef {object} Measure
 * @property {string} name
 * @property {string} text
 * @property {number} value
 * @property {'plain' | 'seconds' | 'date' | 'percent'} scale Only values of one scale can be subtracted.
 * @property {boolean} lessIsBetter
 */

/**
 * FrontView.
 * @typedef {{ axes: Axis[], points: FrontPoint[], statement: string }} Front
 */

/** @typedef {{ name: string, unit: string | null }} Axis */

/** @typedef {{ values: number[], texts: string[] }} FrontPoint */

/**
 * GoalView.
 * @typedef {{ name: string | null, meaning: string, isStated: boolean }} Goal
 */

/**
 * MachineView.
 * @typedef {object} Machine
 * @property {string} id
 * @property {string | null} group
 * @property {string | null} holds
 * @property {Record<string, number> | null} capacity
 * @property {string | null} rules Its shop-floor rules in words.
 */

/**
 * PinView.
 * @typedef {{ machine: string, start: number, operations: { job: string, step: number }[], place: string, jobs: string }} Pin
 */

/**
 * PinAnswer.
 * @typedef {object} PinAnswer
 * @property {'fits' | 'makeWay' | 'clash' | 'never'} verdict
 * @property {string[]} reasons
 * @property {string | null} place
 * @property {Pin[] | null} pins Null if the new pin is refused.
 * @property {Pick<ReportModel, 'lanes' | 'strips' | 'jobs' | 'from' | 'to'> | null} chart
 */

/**
 * AppRoutes.Choices.
 * @typedef {object} Choices
 * @property {Example[]} examples
 * @property {{ name: string, meaning: string }[]} goals
 * @property {Record<string, string[]>} columns The meanings that a column may have, for each kind of sheet.
 * @property {number} maxTimeLimit
 */

/** @typedef {{ file: string, title: string, description: string, settings: Record<string, string> }} Example */

/**
 * Preview: what Kiln understood of an upload, or what is wrong with it.
 * @typedef {object} Preview
 * @property {boolean} isSpreadsheet
 * @property {Sheet[]} sheets
 * @property {InputError[]} errors
 * @property {string[]} notes
 * @property {string[]} warnings
 * @property {string[]} obstacles Reasons for having no plan that are known without a search.
 * @property {Goal | null} goal Null if there are errors.
 * @property {string | null} start
 * @property {Machine[]} machines
 * @property {number} orderCount
 * @property {string[]} shared A sentence for each shared resource, and one for the tariff.
 * @property {OrderPreview[]} orders The first few.
 */

/**
 * @typedef {object} OrderPreview
 * @property {string} id
 * @property {string} size
 * @property {number} lots
 * @property {string | null} ready
 * @property {string | null} due
 * @property {string} route
 * @property {string | null} rules What it holds and waits for, and how far it may be split.
 */

/**
 * SheetReading.
 * @typedef {{ name: string, meaning: string | null, rows: number, columns: Column[] }} Sheet
 */

/** @typedef {{ letter: string, heading: string, meaning: string | null, unit: string | null }} Column */

/**
 * InputError.
 * @typedef {object} InputError
 * @property {string} message
 * @property {string | null} file
 * @property {string | null} place
 * @property {string | null} sheet
 * @property {number | null} row
 * @property {string | null} column
 * @property {string | null} value
 */

export {};

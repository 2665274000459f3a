package vocab

import "otif/internal/orderbook/phrase"

// Roles that only the guessing knows.
const (
	Remaining Field = "remaining" // becomes Quantity, and turns the other quantity into Ordered
	PieceTime Field = "piece time"
	DoneFlag  Field = "done flag" // becomes Status
	Progress  Field = "progress"  // becomes Done, in percent
	Machines  Field = "machines"
	Operation Field = "operation"
	Shifts    Field = "shifts"
	Holidays  Field = "holidays"
	Downtime  Field = "downtime"
	Barred    Field = "barred"
	Allowed   Field = "allowed"
)

// A term lists the headers of one role in English, Italian, German, French and
// Spanish. Case, accents, spacing, units and stopWords make no difference.
// Of two headers in one list, the earlier wins.
type term struct {
	Field Field
	// names beat any look-alike without a doubt; sure headers mean the role;
	// weak ones may mean something else.
	names, sure, weak string
}

var vocabulary = []term{
	{OrderNumber, "order", `order number, order no, order nr, order num, order id, order #, order ref, order code, order name,
		work order, works order, process order, production order, manufacturing order, sales order, shop order, job, job number, job no, job id, job #, wo, wo no,
		wo number, wo #, job num, prod order, prod order no, production order no, production order number, work order no, work order number,
		 mo, so, so no, so number, so #, po, po no, po number, po #, purchase order, orders,
		ordine, numero ordine, n ordine, nr ordine, num ordine, codice ordine, ordine produzione, commessa, odp, odl,
		auftrag, auftragsnummer, auftragsnr, auftrag nr, fertigungsauftrag, kundenauftrag, bestellung, bestellnummer, bestellnr,
		commande, numero commande, n commande, no commande, ordre, ordre fabrication, of, n of, numero of,
		pedido, numero pedido, n pedido, no pedido, orden, numero orden, orden fabricacion, orden produccion`,
		`batch id, batch no, batch number, lot no, lot number, document number, document no, doc no, production, prod id, id, name, no, nr, number, #, ref, reference, document, task, batch, lot, lotto,
		numero, n documento, nome, belegnummer, beleg, charge, lote`},
	{Release, "release, release date", `release time, released, release at, released at, earliest start, earliest start date, material available,
		material availability, materials available, material ready, materials ready, material date, material arrival, material eta,
		available from, available, availability, ready, ready from, ready time, not before, start not before,
		rilascio, materiale disponibile, disponibilita materiale, disponibilita materiali, disponibilita, disponibile dal, disponibile da,
		disponibile, arrivo materiale, inizio al piu presto,
		freigabe, freigabedatum, freigabetermin, material verfugbar, material verfugbar ab, materialverfugbarkeit, verfugbar ab, verfugbar,
		fruhester start, fruhester beginn, fruhester starttermin, bereitstellung,
		disponibilite, dispo, dispo matiere, disponibilite matiere, matiere disponible, disponible, debut au plus tot, au plus tot, liberation, lancement,
		liberacion, lanzamiento, disponibilidad, material disponible, disponible desde, inicio mas temprano`,
		`start, start date, order date, received, received date, date received, created, created on, entry date, date ordered,
		basic start date, production start date,
		data ordine, data ord, inizio, auftragsdatum, bestelldatum, starttermin, startdatum, beginn, eckstarttermin, eingang,
		date commande, debut, fecha pedido, inicio`},
	{Due, "due, due date", `deadline, due by, due on, due at, date due, delivery date, delivery, deliver by, promised, promise date,
		promised delivery, confirmed delivery, required date, required by, need by, needed by, need date, requested delivery,
		requested date, request date, ship date, ship by, shipping date, shipment date, dispatch date, due time, ex factory, ex works,
		scadenza, consegna, consegna richiesta, consegna prevista, consegna confermata, termine consegna, entro,
		data cons, data cons rich, data cons conf, data cons prev, dt cons, data scad,
		liefertermin, lieferdatum, fallig, fallig am, falligkeit, falligkeitsdatum, termin, wunschtermin, endtermin, frist, bedarfstermin,
		echeance, livraison, date limite, delai livraison, date besoin, livraison prevue, livraison souhaitee,
		entrega, vencimiento, fecha limite, plazo entrega, fecha compromiso`,
		`eta, etd, end date, finish date, basic finish date, production end date, scheduled finish date, due week, delivery week,
		lieferwoche, liefer kw, settimana consegna, semaine livraison, semana entrega, end, finish, target date, completion date, fine, data fine, ende, enddatum, eckendtermin,
		termine, fin, delai, plazo, date, data, datum, fecha`},
	{Duration, "duration", `run time, running time, run length, processing time, process time, production time, machine time,
		line time, work time, job time, time needed, time required, full run, full run time, full time, full duration, filling time,
		est prod hours,
		durata, tempo lavorazione, tempo lav, tempo produzione, tempo macchina, tempo esecuzione, lavorazione,
		dauer, laufzeit, bearbeitungszeit, bearbeitungsdauer, produktionszeit, fertigungszeit, maschinenzeit, produktionsdauer,
		duree, tps production, tps fabrication, temps production, temps fabrication, temps execution, temps traitement, temps machine, temps marche,
		duracion, tiempo produccion, tiempo proceso, tiempo fabricacion, tiempo ejecucion, tiempo maquina`,
		`time, run, work, load, workload, effort, tempo, zeit, aufwand, temps, tiempo`},
	{FirstFragment, "first fragment", `first fragment time, first fragment quantity, first fragment qty, first fragment duration,
		1st fragment, fragment, first part, first batch, first lot, first delivery, first shipment, first run, first, first quantity,
		first qty, partial, partial delivery, partial quantity, partial qty, min first delivery, split quantity, split qty, min split, minimum split, min partial, minimum partial, split time,
		primo frammento, frammento, primo lotto, prima consegna, prima parte, prima tranche, acconto, consegna parziale,
		erstes fragment, erste teillieferung, teillieferung, teilmenge, erste teilmenge, erster teil, erstes los, erstes teillos,
		premier fragment, premier lot, premiere livraison, premiere partie, livraison partielle,
		primer fragmento, fragmento, primer lote, primera entrega, primera parte, entrega parcial`, `split`},
	{Quantity, "quantity", `qty, order quantity, order qty, ordered quantity, ordered qty, quantity ordered, qty ordered, ordered,
		target quantity, target qty, production quantity, production qty, qta ord, gesamtmenge,
		quantita, qta, q ta, quantita ordinata, qta ordinata, ordinato, menge, auftragsmenge, bestellmenge, sollmenge, stuckzahl, anzahl,
		quantite, qte, quantite commandee, qte commandee, cantidad, cant, cantidad pedida`,
		`demand, volume, size, surface, area, length, weight, count`},
	{Remaining, "", `remaining quantity, remaining qty, quantity remaining, qty remaining, remain quantity, remain qty, remaining,
		open quantity, open qty, qty open, quantity open, outstanding quantity, outstanding qty, outstanding, balance quantity, balance qty, balance due,
		quantity left, qty left, left to make, to make, quantity to make, qty to make, to produce, qty to produce, quantity to produce,
		report remainder as finished, deliver remainder, backorder qty, backorder quantity, qta res, qta da evadere, da evadere,
		quantita residua, qta residua, residuo, da produrre, quantita da produrre, rimanente, quantita rimanente,
		restmenge, offene menge, menge offen, quantite restante, qte restante, reste, restant, reste a produire, reste a faire, reliquat,
		cantidad pendiente, cantidad restante, pendiente, restante`, `balance, left, open, backlog, rest, offen, saldo, solde`},
	{Done, "done", `quantity done, qty done, done quantity, done qty, produced, quantity produced, qty produced, produced quantity,
		produced qty, completed quantity, completed qty, quantity completed, qty completed, finished quantity, finished qty, good quantity,
		good qty, made, qty made, quantity made, already made, completed, finished, built, qty built, quantity built, produced to date,
		qty packed, packed qty, qty reported, reported qty, made so far, done so far, confirmed yield, qty complete, quantity complete,
		quantita prodotta, qta prodotta, prodotti, fatto, versato, gutmenge, istmenge, gefertigt, produziert, gefertigte menge,
		fertigmenge, ruckgemeldet, ruckgemeldete menge, erledigt, quantite produite, qte produite, quantite realisee, realise, fait,
		cantidad producida, cantidad fabricada, producido, fabricado, hecho`,
		`delivered, delivered quantity, delivered qty, qty delivered, quantity delivered, shipped, shipped quantity, shipped qty, qty shipped,
		consegnato, evaso, quantita evasa, qta evasa, qta consegnata, quantita consegnata, geliefert, gelieferte menge, livre, quantite livree, entregado, cantidad entregada`},
	{Progress, "", `progress, complete, completion, avanzamento, completamento, fortschritt, fertigstellungsgrad, avancement, avance, progreso`, ``},
	{Rate, "", `real rate, effective rate, net rate, real speed, effective speed, net speed, real cadence, effective cadence,
		cadence reelle, production rate, run rate, line rate, fill rate, filling rate, output rate, rate, speed, line speed, machine speed,
		speed factor, throughput, cadence, velocita, cadenza, produttivita, produzione oraria, resa oraria, resa,
		leistung, stundenleistung, ausbringung, geschwindigkeit, durchsatz, vitesse, debit, velocidad, cadencia, ritmo, rendimiento`,
		`capacity, output, capacita, kapazitat, capacite, capacidad, tasa, taux`},
	{PieceTime, "", `cycle time, piece time, unit time, takt time, takt, cycle, tempo ciclo, tempo unitario, taktzeit, zykluszeit,
		te, stuckzeit, temps cycle, temps unitaire, tiempo ciclo, tiempo unitario`, ``},
	{Setup, "setup", `setup time, setup duration, set hours, est set hours, set time, changeover, changeover time, make ready, attrezzaggio, tempo attrezzaggio, tempo setup,
		cambio formato, rustzeit, ruestzeit, rusten, tr, reglage, tps reglage, temps reglage, temps preparation, preparation, preparacion, tiempo preparacion`, ``},
	{Pack, "pack", `pack size, pack quantity, qty per case, quantity per case, qty per box, qty per pack, pcs per case, pieces per case, units per carton, pack qty, case size, case pack, case qty, box size, box qty, carton size, pieces per pack, pcs per pack, pcs per carton,
		pieces per box, pcs per box, units per case, units per pack, units per box, multiple, order multiple, confezione, pezzi per confezione,
		pezzi per cartone, multiplo, imballo, verpackungseinheit, vpe, packungsgrosse, gebindegrosse, colisage, conditionnement,
		unidades por caja, embalaje, tamano paquete`, ``},
	{MinBatch, "min batch", `minimum batch, min batch size, minimum batch size, min lot, minimum lot, min lot size, minimum lot size, min run,
		minimum run, min qty, min quantity, minimum quantity, moq, lotto minimo, quantita minima, mindestlos, mindestlosgrosse, mindestmenge,
		lot minimum, lot minimal, lot mini, quantite minimale, lote minimo, cantidad minima`, ``},
	{Status, "status", `order status, system status, systemstatus, stato, stato ordine, auftragsstatus, zustand, statut, etat, estado, situacion`, `state`},
	{DoneFlag, "", `done, completed, complete, finished, closed, cancelled, canceled, shipped, delivered, fatto, chiuso, evaso, completato,
		erledigt, fertig, abgeschlossen, fait, hecho, terminado, cerrado`, ``},
	{Decision, "pin", `pinned, decision, decisione, vincolo, entscheidung`, ``},
	{Prize, "prize", `full prize, premio, pramie`, ``},
	{SplitPrize, "split prize", `prize split, prize when split, premio parziale, premio parcial`, ``},
	{Priority, "priority", `prio, rank, urgency, priorita, prioritat, priorite, prioridad`, ``},
	{Penalty, "penalty", `penalty cost, late penalty, late fee, penale, penalita, strafe, vertragsstrafe, ponale, penalite, penalizacion, multa`, ``},
	{Value, "value", `order value, net value, sales value, line value, line total, revenue, amount, net amount, total price, valore, valore ordine,
		importo, wert, auftragswert, nettowert, betrag, umsatz, valeur, montant, montant ht, valor, importe`, ``},
	{UnitPrice, "unit price", `price, price per unit, price per piece, price each, sales price, net price, prezzo, prezzo unitario, preis,
		stuckpreis, einzelpreis, prix, prix unitaire, precio, precio unitario`, ``},
	{Customer, "customer", `customer name, client, client name, account, buyer, sold to, ship to, cliente, ragione sociale, rag sociale, rag soc, kunde, kundenname,
		auftraggeber`, ``},
	{Product, "product", `product name, item name, item, article, product description, item description, product code, item code, item no,
		item number, sku, part, part no, part number, material, prodotto, articolo, codice articolo, cod art, cod articolo, materialnummer, produkt, artikel, artikelnummer,
		produit, producto, articulo`, `description, descrizione, bezeichnung, designation, descripcion, colour, color, style, model, formula, recipe`},
	{Family, "family", `product family, changeover family, changeover group, setup family, setup group, famiglia, familie, famille, familia`, ``},
	{Alternative, "alternative line", ``, ``},
	{MaySplit, "may split", ``, ``},
	{Hold, "hold", `on hold, held, blocked, credit hold, bloccato, sospeso, gesperrt, bloque, bloqueado`, ``},
	{Stock, "stock", `stock qty, stock quantity, qty stock, quantity stock, on hand, qty on hand, quantity on hand, on hand qty, stock on hand,
		available stock, stock available, free stock, current stock, finished stock, finished goods stock, fg stock, from stock, allocated stock,
		stock allocated, inventory, on hand inventory, giacenza, scorta, magazzino, bestand, lagerbestand, auf lager, stock disponible,
		existencias, inventario`, ``},
	{Cooling, "cooling", ``, ``},
	{ShelfLife, "shelf life", `max days early, days early, haltbarkeit, mindesthaltbarkeit, vita utile, duree vie, dlc, vida util`, ``},
	{BatchTime, "batch time", `batch duration, batch cycle time, time per batch, duration per batch, tempo lotto, chargenzeit, chargendauer, duree lot`, ``},
	{BatchSize, "batch size", `batch qty, batch quantity, lot size, qty per batch, quantity per batch, dimensione lotto, losgrosse, chargengrosse,
		ansatzgrosse, taille lot, tamano lote`, ``},
	{Batches, "batches", `number batches, no batches, batch count, lotti, numero lotti, chargen, anzahl chargen, nombre lots, lotes`, ``},
	{Efficiency, "efficiency", `oee, trs`, ``},
	{LineName, "line", `production line, line name, lines, machine, machines, work center, work centre, resource, linea, macchina, centro lavoro,
		linie, maschine, anlage, arbeitsplatz, ligne, poste charge, maquina, centro trabajo`, ``},
	{Operation, "", `operation, operation no, operation number, operation id, op, op no, op seq, oper, step, step no, routing step, process step,
		operazione, fase, arbeitsgang, vorgang, avo, etape, phase, operacion`, ``},
	{Machines, "", `number machines, no machines, nr machines, machine count, machines, # machines, num machines, parallel machines,
		identical machines, stations, number stations, number lines, numero macchine, macchine, anzahl maschinen, maschinen, nombre machines,
		numero maquinas, maquinas`, ``},
	{Shifts, "", `shifts, shift, shift pattern, calendar, working time, turni, calendario, orario, schichten, schicht, arbeitszeit,
		equipes, horaires, calendrier, turnos, horario`, ``},
	{Holidays, "", `holidays, holiday, days off, festivi, festivita, ferie, feiertage, jours feries, conges, festivos`, ``},
	{Downtime, "", `downtime, maintenance, stops, fermi, fermo, manutenzione, stillstand, wartung, arrets, paradas, mantenimiento`, ``},
	{Barred, "", `barred, barred products, cannot run, may not run, not allowed, excluded, excluded products, prodotti esclusi, esclusi,
		gesperrt, gesperrte produkte, produits exclus, produits interdits, productos excluidos`, ``},
	{Allowed, "", `allowed, allowed products, can run, may run, only runs, prodotti ammessi, erlaubte produkte, produits autorises,
		productos permitidos`, ``},
}

var (
	// stopWords carry no meaning in a header.
	stopWords = phrase.SetOf("of, the, in, di, del, della, de, du, la, le, el, d, l, en, eur, euro, usd, gbp, chf, dd, mm, yy, yyyy, hh, ss, gmein, meins")
	// fillerWords seldom change a header's meaning.
	fillerWords = phrase.SetOf(`date, data, datum, fecha, time, order, po, so, wo, mo, job, item, total, planned, plan, est, estimated, expected,
		standard, std, prod, req, reqd, requested, cust, required, customer, prevista, previsto, totale, prevue, geplant, geplante`)
	// otherWords mark a header that only mentions a role, such as "Scrap quantity".
	otherWords = phrase.SetOf(`actual, last, previous, old, original, scrap, rejected, ng, stock, lead, avg, average, cumulative, cum, accumulated,
		cost, price, hourly, labour, labor, tax, vat, discount, exchange, late, delay, overdue, week, month, payment, invoice, shelf`)

	lineWords  = phrase.SetOf("l, m, line, linea, linie, ligne, machine, macchina, maschine, maquina")
	TotalWords = phrase.SetOf(`total, totals, subtotal, sub total, grand total, sum, average, totale, totali, subtotale, totale complessivo, somma,
		summe, gesamt, gesamtsumme, zwischensumme, ergebnis, gesamtergebnis, total general, sous total, somme, totaux, suma, totales`)
)

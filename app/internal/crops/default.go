package crops

const acresPerHectare = 2.471054

// Default is a new range's table. Its yields and prices are round figures to
// start from, not survey results: an officer should put in local ones.
func Default() Table {
	return Table{
		Crops: []Crop{
			{"paddy", []string{"rice", "dhan"}, 1200, 0.02, 23},
			{"banana", []string{"plantain"}, 10000, 12, 30},
			{"coconut", nil, 4000, 60, 35},
			{"areca", []string{"arecanut", "betel nut"}, 700, 1.5, 350},
			{"tapioca", []string{"cassava"}, 12000, 3, 20},
			{"sugarcane", nil, 32000, 1.2, 3.5},
			{"maize", []string{"corn"}, 1300, 0.06, 22},
			{"ragi", []string{"finger millet"}, 650, 0.01, 43},
			{"wheat", nil, 1400, 0.003, 24},
			{"jackfruit", nil, 6000, 150, 20},
			{"pineapple", nil, 12000, 1.2, 30},
			{"coffee", nil, 350, 0.7, 250},
			{"vegetables", []string{"vegetable"}, 6000, 1, 25},
			{Other, nil, 2000, 2, 25},
		},
		Units: []Unit{
			{"kg", []string{"kilo", "kilogram"}, Kg, 1},
			{"quintal", []string{"q", "qtl"}, Kg, 100},
			{"tonne", []string{"t", "ton"}, Kg, 1000},
			{"plants", []string{"plant", "tree", "palm", "no", "number"}, Plants, 1},
			{"acre", []string{"ac"}, Acres, 1},
			{"cent", nil, Acres, 0.01},
			{"decimal", []string{"dismil"}, Acres, 0.01},
			{"guntha", []string{"gunta"}, Acres, 0.025},
			{"are", nil, Acres, acresPerHectare / 100},
			{"hectare", []string{"ha"}, Acres, acresPerHectare},
			{"bigha", nil, Acres, 0.33}, // Assam's and Bengal's; it differs by state
			{"rupees", []string{"rupee", "rs", "inr", "₹"}, Rupees, 1},
		},
	}
}
